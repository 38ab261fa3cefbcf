"""A forgotten password: one link, emailed where there is a mail server and printed by a command where not."""

import logging
from typing import Any

from axes.utils import reset as lift_lockout
from django.conf import settings
from django.contrib import messages
from django.contrib.auth.forms import PasswordResetForm
from django.contrib.auth.models import User
from django.contrib.auth.tokens import default_token_generator
from django.contrib.auth.views import PasswordResetConfirmView
from django.core.cache import cache
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.template.loader import render_to_string
from django.urls import reverse_lazy
from django.utils.http import urlsafe_base64_encode
from django.utils.translation import gettext as _

from analysis.web.forms import posted
from analysis.web.links import public_link
from analysis.web.mail import NotSent, Outbox, can_send
from simval_site.accounts.forms import NewPasswordForm

LINK_HOURS = settings.PASSWORD_RESET_TIMEOUT // 3600
SECONDS_BETWEEN_EMAILS = 300
ON_ITS_WAY = (
    "If an account has that address, a link is on its way to it. "
    "If none comes, ask the person who runs simval for one."
)

log = logging.getLogger(__name__)


def reset_link(user: User) -> str:
    identity = urlsafe_base64_encode(str(user.pk).encode())
    return public_link("password_reset_confirm", identity, default_token_generator.make_token(user))


def ask(request: HttpRequest) -> HttpResponse:
    """The reply is the same whether or not the address is known, and whether or not the email went."""
    form = PasswordResetForm(posted(request))
    if can_send() and form.is_valid():
        for user in User.objects.filter(email__iexact=form.cleaned_data["email"], is_active=True):
            _email_link(user)
        messages.info(request, ON_ITS_WAY)
        return redirect("login")
    return render(request, "accounts/forgotten.html", {"form": form, "can_send": can_send()})


class SetPassword(PasswordResetConfirmView):
    template_name = "accounts/new_password.html"
    form_class = NewPasswordForm
    success_url = reverse_lazy("login")

    def form_valid(self, form: Any) -> HttpResponse:
        response = super().form_valid(form)
        lift_lockout(username=form.user.username)
        messages.success(self.request, "Your password has been changed. Sign in with the new one.")
        return response


def _email_link(user: User) -> None:
    # Anyone can ask, so nobody's inbox may be filled by asking again and again.
    if not cache.add(f"reset-email-{user.pk}", True, SECONDS_BETWEEN_EMAILS):
        return
    context = {"username": user.username, "link": reset_link(user), "hours": LINK_HOURS}
    try:
        with Outbox() as outbox:
            outbox.send(
                user.email, _("Reset your simval password"), render_to_string("mail/reset.txt", context)
            )
    except NotSent as cause:
        log.error("The password reset for %s was not sent. %s", user.username, cause)
