"""The time between two timestamps of a row, such as a wait, offered as if it were a column."""

from collections.abc import Collection
from itertools import combinations

from analysis.tables.outline import Outline

MINUS = " minus "
MOST_TIMESTAMPS = 6
USUAL_UNIT = "min"


def gaps_in(outline: Outline) -> list[str]:
    """Such as "Called minus Checked in", with the later column first."""
    stamps = [column for column in outline.columns if column.kind == "datetime"][:MOST_TIMESTAMPS]
    stamps.sort(key=lambda column: (column.first[:1], column.lowest))
    return [f"{later.name}{MINUS}{earlier.name}" for earlier, later in combinations(stamps, 2)]


def columns_behind(choice: str, names: Collection[str]) -> tuple[str, str]:
    """The column, and the one that is taken from it, which is "" for a plain column."""
    if choice not in names:
        for later in names:
            earlier = choice.removeprefix(later + MINUS)
            if earlier != choice and earlier in names:
                return later, earlier
    return choice, ""
