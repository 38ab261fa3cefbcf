"""A shortcut past Django's handler and middleware, which cost more than saving an answer does.

It serves only what `reviews.session.express` finds plain. It takes a host and scheme on trust only after
Django has served a report to them, and then sends the very headers that Django sent.
"""

import io
import re
from collections.abc import Iterable
from urllib.parse import parse_qs
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from django.conf import settings
from django.core.handlers.wsgi import WSGIRequest
from django.db import DatabaseError, connection
from django.http import HttpResponse, parse_cookie
from django.utils import translation

from reviews.session.browser import Browser
from reviews.session.door import unavailable
from reviews.session.express import first_answer, unanswered_report

REPORT_PAGE = re.compile(r"/judge/([0-9a-f]+)/([0-9]{1,3})/")
PLAIN_FORM = "application/x-www-form-urlencoded"
MOST_BYTES = 8192
MOST_ORIGINS = 16

Headers = list[tuple[str, str]]
Reply = tuple[str, str, Headers]  # status, body, and headers of its own


class Express:
    def __init__(self, django: WSGIApplication) -> None:
        self._django = django
        self._headers: dict[tuple[str, ...], Headers] = {}

    def __call__(self, environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        if (page := REPORT_PAGE.fullmatch(environ["PATH_INFO"])) is None:
            return self._django(environ, start_response)
        origin = tuple(environ.get(name, "") for name in ("HTTP_HOST", "HTTP_X_FORWARDED_PROTO"))
        if origin in self._headers and (reply := _reply(environ, page[1], int(page[2]))):
            status, text, own = reply
            body = text.encode()
            start_response(status, [*self._headers[origin], *own, ("Content-Length", str(len(body)))])
            return [body]
        response = self._django(environ, start_response)
        if isinstance(response, HttpResponse) and response.status_code == 200:
            self._learn(origin, response)
        return response

    def _learn(self, origin: tuple[str, ...], response: HttpResponse) -> None:
        if len(self._headers) < MOST_ORIGINS:
            self._headers[origin] = [header for header in response.items() if header[0] != "Content-Length"]


def _reply(environ: WSGIEnvironment, token: str, position: int) -> Reply | None:
    browser = Browser(parse_cookie(environ.get("HTTP_COOKIE", "")))
    if not browser.known:
        return None
    try:
        connection.close_if_unusable_or_obsolete()  # as Django does at the start of a request
        if environ["REQUEST_METHOD"] == "GET":
            page = unanswered_report(token, position, browser, settings.SIMVAL_LANGUAGE)
            return ("200 OK", page, []) if page else None
        sent = _plain_form(environ)
        onward = first_answer(token, position, browser, sent) if sent else None
        return ("302 Found", "", [("Location", onward)]) if onward else None
    except DatabaseError as error:
        # Not left to the view, which would wait for the database all over again.
        with translation.override(settings.SIMVAL_LANGUAGE):
            return "503 Service Unavailable", unavailable(WSGIRequest(environ), error).text, []


def _plain_form(environ: WSGIEnvironment) -> dict[str, list[str]] | None:
    """The body is put back, for Django to read again."""
    length = environ.get("CONTENT_LENGTH", "")
    is_form = environ["REQUEST_METHOD"] == "POST" and environ.get("CONTENT_TYPE") == PLAIN_FORM
    if not (is_form and re.fullmatch("[0-9]{1,4}", length) and int(length) <= MOST_BYTES):
        return None
    body = environ["wsgi.input"].read(int(length))
    environ["wsgi.input"] = io.BytesIO(body)
    return (
        parse_qs(body.decode(), keep_blank_values=True)
        if len(body) == int(length) and body.isascii()
        else None
    )
