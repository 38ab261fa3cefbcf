"""One historical run beside what really happened. One run supports no test."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from analysis.errors import InputError


@dataclass(frozen=True)
class SideBySideRow:
    name: str
    simulated: float | None
    real: float | None
    difference: float | None
    relative: float | None  # as a share of the real value's size; None when that is 0


@dataclass(frozen=True)
class SideBySide:
    rows: tuple[SideBySideRow, ...]


def side_by_side(simulated: Mapping[str, float | None], real: Mapping[str, float | None]) -> SideBySide:
    """Sets a single run beside the real figures, where no test is possible.

    Args:
        simulated: The run's value of each measure, by name.
        real: The real values, by name.

    Returns:
        A `SideBySide`, whose `rows` have the difference for each measure named on either side.

    Example:
        >>> simval.side_by_side({"wait": 6}, {"wait": 5}).rows[0].relative
        0.2
    """
    rows = []
    for name in {**real, **simulated}:
        ours, theirs = _value(simulated, name, "simulated"), _value(real, name, "real")
        difference = None if ours is None or theirs is None else ours - theirs
        relative = difference / abs(theirs) if difference is not None and theirs else None
        rows.append(SideBySideRow(name, ours, theirs, difference, relative))
    if not rows:
        raise InputError("There are no measures to set side by side.")
    return SideBySide(tuple(rows))


def _value(values: Mapping[str, float | None], name: str, side: str) -> float | None:
    value = values.get(name)
    if value is None or math.isnan(value):
        return None
    if math.isinf(value):
        raise InputError(f'The {side} value of "{name}" is infinite. Correct it or leave it blank.')
    return float(value)
