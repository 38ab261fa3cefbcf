"""Rows at either end of a table that are wildly unlike the rest: the net under every other rule."""

import re

import numpy as np

from analysis.tables.parsing.summaries.survey import Floats, Mask, Positions, Surveyed

END_ROWS = 15
FEWEST_DISTINCT = 5  # fewer say too little of what is usual
RANGES_AWAY = 4
_CLOCK = re.compile(r"\W*(time|step|tick)s?\b.*", re.I)


def wild_rows(columns: list[Surveyed]) -> Positions:
    """Those that are far outside the middle rows in a third or more of the columns that can tell."""
    size = len(columns[0].cells)
    reach = min(END_ROWS, max(1, size // 5))
    ends = np.r_[0 : min(reach, 3), size - reach : size]
    if any(_CLOCK.fullmatch(column.name) for column in columns):
        ends = ends[ends >= reach]  # a model starts from its initial state, however unusual
    wild, telling = np.zeros(len(ends)), 0
    for column in columns:
        middle = column.numbers[min(reach, 3) : size - reach]
        middle = middle[np.abs(middle) < 1e100]
        if _can_tell(middle):
            telling += 1
            wild += _are_far(column.numbers[ends], middle)
    return ends[(wild > 0) & (3 * wild >= telling)]


def _can_tell(values: Floats) -> bool:
    """Not a column that only rises or only falls, whose ends are bound to lie outside its middle."""
    if len(np.unique(values[:2000])) < FEWEST_DISTINCT:
        return False
    steps = np.diff(values)
    return bool((steps < 0).any() and (steps > 0).any())


@np.errstate(all="ignore")
def _are_far(values: Floats, middle: Floats) -> Mask:
    lowest, highest = middle.min(), middle.max()
    # A few rows show less of the usual range than many do.
    margin = (highest - lowest) * RANGES_AWAY * max(1, 12 / len(middle))
    above, below = values > highest + margin, values < lowest - margin
    if lowest >= 0:
        # Waits and the like have long tails, so a value must be far out on a scale of ratios too.
        above &= values / highest > min(highest / np.quantile(middle[middle > 0], 0.25), 20)
    return above | below
