"""Host names that simval answers to, beyond those that Django's ALLOWED_HOSTS can express."""

import ipaddress
import re
from collections.abc import Callable

from django.conf import settings
from django.http import HttpRequest, HttpResponse

Respond = Callable[[HttpRequest], HttpResponse]

# Django's own pattern, but for the underscore, which Windows allows in a computer's name.
_HOST = re.compile(r"([a-z0-9._-]+|\[[a-f0-9:.]+\])(?::[0-9]+)?")


def known_hosts(respond: Respond) -> Respond:
    """Middleware. A host that it does not know is left for Django to refuse."""

    def middleware(request: HttpRequest) -> HttpResponse:
        host = request.META.get("HTTP_HOST", "")
        if _is_ours(host):
            request.get_host = lambda: host  # type: ignore[method-assign]
        return respond(request)

    return middleware


def _is_ours(host: str) -> bool:
    if not (parts := _HOST.fullmatch(host.lower())):
        return False
    name = parts[1].removesuffix(".")
    if name in settings.ALLOWED_HOSTS or name in settings.SIMVAL_SHARED_NAMES:
        return True
    # Any address will do when shared: a laptop's changes, and a hostile site can only re-point a name.
    return bool(settings.SIMVAL_SHARED_NAMES) and _is_address(name)


def _is_address(name: str) -> bool:
    try:
        ipaddress.ip_address(name.strip("[]"))
    except ValueError:
        return False
    return True
