"""Results as JSON values, and fingerprints of them."""

import hashlib
import json
import math
from typing import Any

import msgspec


def jsonable(value: object) -> Any:
    """Dataclasses, structs and arrays as dicts and lists, with None for NaN and infinity."""
    return _finite(msgspec.to_builtins(value, enc_hook=_plain, str_keys=True))


def fingerprint(value: object) -> str:
    """SHA-256 of the value as compact ASCII JSON with sorted keys. Stored seals rest on this exact form."""
    text = json.dumps(jsonable(value), sort_keys=True, separators=(",", ":"))
    return hashlib.sha256(text.encode("ascii")).hexdigest()


def _plain(value: Any) -> Any:
    if isinstance(value, str):  # a Note
        return str(value)
    if hasattr(value, "tolist"):  # from numpy
        return value.tolist()
    raise TypeError(f"{type(value).__name__} has no JSON form")


def _finite(value: Any) -> Any:
    if isinstance(value, float):
        return value if math.isfinite(value) else None
    if isinstance(value, dict):
        return {key: _finite(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_finite(item) for item in value]
    return value
