"""What members and commands are told when the database is down, locked or full."""

import logging
import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager

from django.db import DatabaseError, InterfaceError, InternalError, OperationalError, connection
from django.http import HttpRequest, HttpResponse
from django.template.loader import render_to_string
from django.utils.deprecation import MiddlewareMixin

from analysis.errors import InputError

logger = logging.getLogger(__name__)


def is_outage(error: Exception) -> bool:
    """A broken constraint or a bad query is a bug instead. A damaged SQLite file raises the base class."""
    kinds = (OperationalError, InterfaceError, InternalError, sqlite3.OperationalError)
    return isinstance(error, kinds) or type(error) is DatabaseError


def cause(error: Exception) -> str:
    """The first line only: later ones may quote a row."""
    return str(error).partition("\n")[0].rstrip(".")


@contextmanager
def explained() -> Iterator[None]:
    try:
        yield
    except Exception as error:
        if not is_outage(error):
            raise
        raise InputError(
            f"The database {connection.settings_dict['NAME']} cannot be used: {cause(error)}. "
            "It may be down, locked, full or damaged."
        ) from error


class OutageMiddleware(MiddlewareMixin):
    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        if not is_outage(error):
            return None
        logger.error("The database cannot be used: %s", cause(error))
        has_password = any("password" in name for name in request.POST)
        fields = [] if has_password else request.POST.lists()
        typed = [(name, value) for name, values in fields for value in values]
        context = {
            "sent": request.method == "POST",
            "has_password": has_password,
            "has_files": bool(request.FILES),
            "typed": typed,
            "written": [value for _, value in typed if " " in value.strip()],
        }
        # Without the request, whose user and menu would need the database.
        page = render_to_string("503.html", context)
        return HttpResponse(page, status=503, headers={"Cache-Control": "no-store", "Retry-After": "30"})
