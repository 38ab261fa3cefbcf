"""The fingerprint that the log holds of a check. Bundles rest on this exact form."""

from typing import Any

from analysis.jsonable import fingerprint

SEALED = ("kind", "settings", "seed", "inputs", "result", "explanation")


def check_fingerprint(check: Any) -> str:
    """Of a stored check, or of a bundle's record of one."""
    return fingerprint({field: getattr(check, field) for field in SEALED})
