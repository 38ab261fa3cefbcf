from django.conf import settings
from django.urls import reverse


def public_link(route: str, *arguments: object) -> str:
    """An address to send to someone. It never depends on the Host header of a request."""
    return settings.SIMVAL_URL + reverse(route, args=arguments)
