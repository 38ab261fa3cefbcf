"""Differences of form between the two sources, which would give a report away whatever the model is like."""

import hashlib
from collections.abc import Sequence

import msgspec

from analysis.explain.wording import count
from analysis.tables.recipe import PeriodData
from reviews.records.style import Style
from reviews.reports.audit.chance import FEWEST_FOR_A_CLEAN_SPLIT
from reviews.reports.audit.flags import Flag

__all__ = ["Flag", "audit", "audit_limit"]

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


def audit_limit(real: int, simulated: int) -> str:
    """What to say in place of an all-clear, given how many periods could be drawn. Usually nothing."""
    if not real or not simulated:
        return "The audit had nothing to look at: no real and simulated periods can be set side by side."
    if min(real, simulated) < FEWEST_FOR_A_CLEAN_SPLIT:
        return (
            f"The audit had only {real:,} real and {count(simulated, 'simulated period')} to look at, which "
            "is too few to show most differences of form."
        )
    return ""
