"""The order in which people expect labels."""

import re

HOURS = tuple(f"{hour:02}:00" for hour in range(24))
WEEKDAYS = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")
_NUMBER = re.compile(r"-?[0-9]+(\.[0-9]+)?")
_WEEKDAY_RANKS = {name.lower()[:length]: rank for rank, name in enumerate(WEEKDAYS) for length in (3, 9)}


def natural(label: str) -> tuple[int, float, list[str], str]:
    """A sort key: numbers by value, weekdays from Monday, and "run 2" before "run 10"."""
    if _NUMBER.fullmatch(label):
        return 0, float(label), [], label
    if (rank := _WEEKDAY_RANKS.get(label.lower())) is not None:
        return 1, rank, [], label
    pieces = re.split(r"([0-9]+)", label.casefold())
    return 2, 0, [piece.zfill(20) if i % 2 else piece for i, piece in enumerate(pieces)], label
