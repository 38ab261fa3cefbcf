"""Seconds on a report, by the server's clock, without a write when the page is fetched."""

import time
from functools import cache

from django.core.signing import BadSignature, Signer


@cache
def _signer() -> Signer:
    return Signer(salt="simval.shown")


def shown_now() -> str:
    return _signer().sign(f"{time.time():.1f}")


def seconds_since(shown: str) -> float | None:
    try:
        return max(0.0, round(time.time() - float(_signer().unsign(shown)), 1))
    except BadSignature:
        return None
