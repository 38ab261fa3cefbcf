import ipaddress
from urllib.parse import urlsplit

from django.conf import settings
from django.urls import reverse


def public_link(route: str, *arguments: object) -> str:
    """An address to send to someone. It never depends on the Host header of a request."""
    return settings.SIMVAL_URL + reverse(route, args=arguments)


def links_are_local() -> bool:
    """Whether only this computer can open them."""
    host = urlsplit(settings.SIMVAL_URL).hostname or ""
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host == "localhost" or host.endswith(".localhost")
