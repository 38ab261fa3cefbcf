"""Experts' pages are in the host's language. Members' pages are in English, down to their decimal points."""

from collections.abc import Callable

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.utils import translation

EXPERTS_PAGES = ("/judge/", "/line-up/", "/review/")

Respond = Callable[[HttpRequest], HttpResponse]


def experts_language(respond: Respond) -> Respond:
    def middleware(request: HttpRequest) -> HttpResponse:
        if settings.SIMVAL_LANGUAGE == settings.LANGUAGE_CODE or not request.path.startswith(EXPERTS_PAGES):
            return respond(request)
        with translation.override(settings.SIMVAL_LANGUAGE):
            return respond(request)

    return middleware
