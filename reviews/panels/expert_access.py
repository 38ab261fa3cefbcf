"""What every page behind an expert's link has in common."""

import logging
from collections.abc import Callable
from functools import wraps
from typing import Any

from django.db import DatabaseError
from django.http import HttpRequest, HttpResponse
from django.template.loader import render_to_string
from django.utils.translation import gettext_lazy as _
from django.views.decorators.csrf import csrf_exempt

from reviews.panels.browser import Browser
from reviews.panels.unsaved import figures_and_choices

View = Callable[..., HttpResponse]

NO_SUCH_LINK = _("This link does not work. It may be incomplete, or have been withdrawn or replaced.")
HANDED_IN = _("Your answers have been handed in, so they can no longer be changed.")
UNAVAILABLE = _("The server could not reach its records. Wait a moment, then try again.")


class Refused(Exception):
    """The request cannot be granted. The message is for the expert."""

    def __init__(self, message: object, status: int = 409) -> None:
        super().__init__(message)
        self.status = status


def for_experts(view: View) -> View:
    """Calls `view(request, browser, token, ...)`. Whatever stops a post, the page keeps what was typed.

    The secret in the address does the work of a CSRF token, and cannot go stale and cost an answer.
    """

    @csrf_exempt
    @wraps(view)
    def guarded(request: HttpRequest, **arguments: Any) -> HttpResponse:
        browser = Browser(request.COOKIES)
        try:
            response = view(request, browser, **arguments)
        except Refused as refusal:
            response = _stopped(request, str(refusal), refusal.status)
        except DatabaseError as error:
            response = _unavailable(request, error)
        response["Cache-Control"] = "no-store"
        browser.remember(response)
        return response

    return guarded


def expert_page(template: str, context: dict[str, Any], status: int = 200) -> HttpResponse:
    """Rendered without the request: an expert's page is the same whoever is signed in."""
    return HttpResponse(render_to_string(template, context), status=status)


def _unavailable(request: HttpRequest, error: DatabaseError) -> HttpResponse:
    # The first line only: later ones may quote a row.
    logging.getLogger(__name__).error("The database cannot be used: %s", str(error).partition("\n")[0])
    return _stopped(request, str(UNAVAILABLE), 503)


def _stopped(request: HttpRequest, message: str, status: int) -> HttpResponse:
    """Needs no database, since that may be what failed."""
    typed = [(name, value) for name, values in request.POST.lists() for value in values]
    context = {
        "message": message,
        "sent": request.method == "POST",
        "can_retry": status == 503,
        "can_go_on": status == 409,
        "typed": typed,
        "written": [value for name, value in typed if value and name.startswith(("comment", "text"))],
        "chosen": figures_and_choices(request.POST).items(),
        "call": request.POST.get("call"),
        "pick": request.POST.get("pick"),
        "start": "/".join(request.path.split("/")[:3]) + "/",
    }
    return expert_page("panels/stopped.html", context, status)
