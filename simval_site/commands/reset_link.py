from argparse import ArgumentParser, Namespace

from axes.utils import reset as lift_lockout
from django.contrib.auth.models import User

from analysis.errors import InputError
from simval_site.accounts.resetting import LINK_HOURS, reset_link
from simval_site.commands.output import Output


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("username", metavar="USERNAME", help="the member; any lockout of theirs is lifted")


def run(options: Namespace) -> Output:
    user = User.objects.filter(username=options.username).first()
    if user is None:
        known = ", ".join(User.objects.order_by("username").values_list("username", flat=True))
        raise InputError(f"There is no account “{options.username}”. Accounts: {known or 'none yet'}.")
    lift_lockout(username=user.username)
    link = reset_link(user)
    text = f"Give this link to {user.username} alone. It works once, for {LINK_HOURS} hours:\n{link}"
    return Output({"username": user.username, "url": link}, text)
