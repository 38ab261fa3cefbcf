"""The time between two timestamps or clocks of a row, such as a wait, offered as if it were a column."""

import math
from collections.abc import Collection
from itertools import combinations

from analysis.inference.names import names_an_event_time
from analysis.tables.outline import ColumnOutline, Outline

MINUS = " minus "
MOST_TIMESTAMPS = 6
USUAL_UNIT = "min"


def gaps_in(outline: Outline) -> list[str]:
    """Such as "Called minus Checked in", with the later column first."""
    stamps = [column for column in outline.columns if column.kind == "datetime"][:MOST_TIMESTAMPS]
    stamps.sort(key=lambda column: (column.first[:1], column.lowest))
    numbers = [column for column in outline.columns if column.kind == "number"]
    readings = [column for column in numbers if names_an_event_time(column.name)][:MOST_TIMESTAMPS]
    readings.sort(key=_first_reading)
    pairs = [*combinations(stamps, 2), *combinations(readings, 2)]
    return [f"{later.name}{MINUS}{earlier.name}" for earlier, later in pairs]


def _first_reading(column: ColumnOutline) -> float:
    """A blank goes last, as the end of something that has not ended."""
    try:
        return float(column.first[0].replace(",", "."))
    except (IndexError, ValueError):
        return math.inf


def columns_behind(choice: str, names: Collection[str]) -> tuple[str, str]:
    """The column, and the one that is taken from it, which is "" for a plain column."""
    if choice not in names:
        for later in names:
            earlier = choice.removeprefix(later + MINUS)
            if earlier != choice and earlier in names:
                return later, earlier
    return choice, ""
