"""Differences of form between the two sources, which would give a report away whatever the model is like."""

import hashlib
from collections.abc import Sequence

import msgspec

from analysis.tables.recipe import PeriodData
from reviews.records.style import Style
from reviews.reports.audit.flags import Flag

__all__ = ["Flag", "audit"]

REMEMBERED = 32
_recent: dict[bytes, tuple[Flag, ...]] = {}


def audit(
    style: Style, real: Sequence[PeriodData], simulated: Sequence[PeriodData], *, paired: bool = False
) -> list[Flag]:
    """Give it every period that could be drawn, so that its flags say nothing of the deck."""
    from reviews.reports.audit.checks import all_flags  # numpy loads only when it is needed

    if not real or not simulated:
        return []
    # A draft round is audited each time that its page is shown, and seldom changes in between.
    key = hashlib.sha256(msgspec.msgpack.encode((style, real, simulated, paired))).digest()
    if (flags := _recent.get(key)) is None:
        flags = tuple(all_flags(style, (real, simulated), paired))
        if len(_recent) >= REMEMBERED:
            _recent.clear()
        _recent[key] = flags
    return list(flags)
