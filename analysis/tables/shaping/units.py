"""Conversion between units of time, and between shares and percentages."""

from fractions import Fraction

from analysis.errors import InputError

MICROSECONDS = {
    "ms": 1000,
    "s": 1_000_000,
    "min": 60_000_000,
    "h": 3_600_000_000,
    "day": 86_400_000_000,
    "week": 604_800_000_000,
}
_PERCENT = {"share": 100, "%": 1}
_SPELLINGS = {
    "ms": "msec millisecond milliseconds",
    "s": "sec secs second seconds",
    "min": "mins minute minutes",
    "h": "hr hrs hour hours",
    "day": "d days",
    "week": "wk weeks",
    "share": "fraction proportion",
    "%": "percent percentage pct",
}
_STANDARD = {spelling: unit for unit, others in _SPELLINGS.items() for spelling in others.split()}

TIME_UNITS = tuple(MICROSECONDS)
UNITS = (*MICROSECONDS, *_PERCENT)


def standard_unit(unit: str) -> str:
    plain = unit.strip().lower().rstrip(".")
    return _STANDARD.get(plain, plain)


def conversion(source: str, target: str) -> Fraction:
    """The factor from one unit to another; 1 when either is not stated."""
    old, new = standard_unit(source), standard_unit(target)
    if not old or not new or old == new:
        return Fraction(1)
    for sizes in (MICROSECONDS, _PERCENT):
        if old in sizes and new in sizes:
            return Fraction(sizes[old], sizes[new])
    raise InputError(
        f'"{source}" cannot be converted to "{target}". Conversion is between units of time '
        f"({', '.join(TIME_UNITS)}), or between share and %."
    )
