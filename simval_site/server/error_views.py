"""Pages for requests that never reach a view. They need no database, and repeat nothing that was sent."""

from django.conf import settings
from django.core.exceptions import DisallowedHost, RequestDataTooBig, TooManyFieldsSent, TooManyFilesSent
from django.http import HttpRequest, HttpResponse
from django.template.loader import render_to_string

from analysis.tables.limits import MEGABYTE


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    if isinstance(exception, RequestDataTooBig | TooManyFieldsSent | TooManyFilesSent):
        return too_large(settings.DATA_UPLOAD_MAX_MEMORY_SIZE)
    return _page("wrong_host.html" if isinstance(exception, DisallowedHost) else "400.html", 400)


def too_large(most_bytes: int) -> HttpResponse:
    limits = {"megabytes": most_bytes // MEGABYTE, "fields": settings.DATA_UPLOAD_MAX_NUMBER_FIELDS}
    return _page("413.html", 413, **limits)


def stale_form(request: HttpRequest, reason: str = "") -> HttpResponse:
    """It offers no button to send the form again, since another site may have written that form."""
    return _page("403_csrf.html", 403, reason=reason)


def _page(template: str, status: int, **context: object) -> HttpResponse:
    page = render_to_string(template, context)
    return HttpResponse(page, status=status, headers={"Cache-Control": "no-store"})
