"""Lengths of time and times of day, in minutes: 0:04:18, 2 days 01:00:00, 4m 18s, PT4M18S, 8:15 pm."""

import re
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from analysis.tables.parsing.digit_patterns import Group, Span
from analysis.tables.parsing.faults import BadCell
from analysis.tables.parsing.units import SECONDS
from analysis.tables.read_options import Durations

AMOUNT = r"9+(?:[.,]9+)?"
CLOCK = re.compile(
    r"(?:(?P<day_sign>-?)(?P<days>9+) ?(?:days?|d),? \+?|(?P<sign>[-−]?))"
    r"(?P<a>9+):(?P<b>99(?P<fraction>[.,]9+$)?)(?::(?P<c>99(?:[.,]9+)?))?(?:\s?(?P<half>[ap])\.?m\.?)?",
    re.IGNORECASE,
)
WORDS = re.compile(rf"(?:{AMOUNT} ?[a-z]+,? ?){{2,}}")
WORD = re.compile(rf"({AMOUNT}) ?([a-z]+)")
ISO = re.compile(rf"P(?=T?9)(?:({AMOUNT})D)?(?:T(?:({AMOUNT})H)?(?:({AMOUNT})M)?(?:({AMOUNT})S)?)?")
DAY, HOUR, MINUTE = 86400.0, 3600.0, 60.0


@dataclass(frozen=True)
class DurationParts:
    parts: tuple[tuple[Span, float], ...]  # where each amount is, and the seconds in its unit
    sixtieths: tuple[Span, ...] = ()
    half: str = ""  # "a" or "p"
    two_ways: bool = False  # 4:18, taken here as hours and minutes


def duration_parts(shape: str) -> DurationParts | None:
    if found := CLOCK.fullmatch(shape):
        return _clock_parts(found)
    if "T" in shape and (found := ISO.fullmatch(shape)):
        sizes = enumerate((DAY, HOUR, MINUTE, 1.0), start=1)
        return DurationParts(tuple((found.span(index), size) for index, size in sizes if found[index]))
    if WORDS.fullmatch(shape):
        seconds = {**SECONDS, "m": MINUTE}
        words = list(WORD.finditer(shape))
        if all(word[2] in seconds for word in words):
            return DurationParts(tuple((word.span(1), seconds[word[2]]) for word in words))
    return None


def _clock_parts(found: re.Match[str]) -> DurationParts:
    sign = -1 if found["sign"] else 1
    sizes = {"a": MINUTE, "b": 1.0} if found["fraction"] else {"a": HOUR, "b": MINUTE, "c": 1.0}
    sizes["days"] = -DAY if found["day_sign"] else DAY
    return DurationParts(
        parts=tuple((found.span(name), sign * size) for name, size in sizes.items() if found[name]),
        sixtieths=tuple(found.span(name) for name in "bc" if found[name]),
        half=(found["half"] or "").lower(),
        two_ways=not any(found[name] for name in ("c", "fraction", "half", "days")),
    )


def read_minutes(group: Group, form: DurationParts, short: Durations | None) -> NDArray[np.float64]:
    seconds = np.zeros(len(group.at))
    for span, size in form.parts:
        amounts = np.array("\0".join(group.pieces(span)).replace(",", ".").split("\0"), dtype=np.float64)
        wrong = amounts >= 60 if span in form.sixtieths else (amounts > 12) & bool(form.half)
        if wrong.any():
            raise BadCell(group.at[wrong.argmax()], "is not a time")
        if form.half and size == HOUR:
            amounts = amounts % 12 + 12 * (form.half == "p")
        seconds += amounts * size
    return seconds / (3600 if form.two_ways and short == "m:ss" else 60)
