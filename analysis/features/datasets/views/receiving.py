"""Receiving a form with files: within the limits, and only then with its token checked."""

from collections.abc import Callable
from tempfile import TemporaryFile

from django.contrib import messages
from django.core.exceptions import RequestDataTooBig, TooManyFilesSent
from django.http import HttpRequest, HttpResponse
from django.views.decorators.csrf import csrf_protect

from analysis.features.datasets.forms.upload import FILE_LIMITS, MAX_UPLOAD_BYTES, PASTE_LIMIT
from analysis.features.datasets.views.upload_handler import OneSpoolHandler
from analysis.tables.limits import MEGABYTE
from analysis.web.forms import posted


def receive_upload(
    request: HttpRequest, accept: Callable[[], HttpResponse], blank_page: Callable[[], HttpResponse]
) -> HttpResponse:
    """For a view that is `csrf_exempt`, since checking the token reads the whole body."""
    with TemporaryFile() as spool:
        request.upload_handlers = [OneSpoolHandler(spool)]
        if not (refusal := _past_the_limits(request)):
            return csrf_protect(lambda request: accept())(request)
    messages.error(request, f"That was too much, and nothing was stored. {refusal}")
    response = blank_page()
    response.status_code = 413
    return response


def _past_the_limits(request: HttpRequest) -> str:
    length = request.META.get("CONTENT_LENGTH", "")
    if length.isdecimal() and int(length) > MAX_UPLOAD_BYTES + MEGABYTE:
        return FILE_LIMITS
    try:
        posted(request)
    except TooManyFilesSent:
        return FILE_LIMITS
    except RequestDataTooBig:
        return PASTE_LIMIT
    return ""
