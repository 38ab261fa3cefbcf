"""The link that creates the first account. It stops working once there is one."""

from django.contrib.auth import login
from django.contrib.auth.models import User
from django.db import transaction
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.crypto import constant_time_compare, salted_hmac

from analysis.features.studies.saving import adopt_unowned_studies
from analysis.web.forms import posted
from analysis.web.links import public_link
from simval_site.accounts.forms import AccountForm


def setup_link() -> str | None:
    return None if User.objects.exists() else public_link("setup", _token())


def setup(request: HttpRequest, token: str) -> HttpResponse:
    if not constant_time_compare(token, _token()) or User.objects.exists():
        raise Http404
    form = AccountForm(posted(request), instance=User(is_superuser=True))
    if form.is_valid():
        user = form.save(commit=False)
        with transaction.atomic():
            if User.objects.exists():
                raise Http404
            user.save()
            adopt_unowned_studies(by=user.username)
        sign_in(request, user)
        return redirect("home")
    page = {
        "title": "Create the admin’s account",
        "lead": "This link works once. Everyone else joins by your invitation.",
        "button": "Create the account",
    }
    return render(request, "accounts/form.html", {**page, "form": form})


def sign_in(request: HttpRequest, user: User) -> None:
    login(request, user, backend="django.contrib.auth.backends.ModelBackend")


def _token() -> str:
    return salted_hmac("simval.setup", "first admin", algorithm="sha256").hexdigest()[:32]
