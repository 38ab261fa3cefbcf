"""The hash chain of a study's event log."""

from typing import Any

from msgspec import Struct

from analysis.jsonable import fingerprint

START = "0" * 64


class Entry(Struct, frozen=True, omit_defaults=True):
    """What a digest covers. Give a new field a default, which the digest then leaves out."""

    number: int
    at: str  # ISO 8601 in UTC, with microseconds
    actor: str
    action: str
    details: dict[str, Any]


def digest_after(previous: str, entry: Entry) -> str:
    return fingerprint([previous, entry])
