"""Seconds on a report, by the server's clock, without a write when the page is fetched."""

import time

from django.core.signing import BadSignature, Signer

_SALT = "simval.shown"


def shown_now() -> str:
    return Signer(salt=_SALT).sign(f"{time.time():.1f}")


def seconds_since(shown: str) -> float | None:
    try:
        return max(0.0, round(time.time() - float(Signer(salt=_SALT).unsign(shown)), 1))
    except BadSignature:
        return None
