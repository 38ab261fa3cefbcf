"""The text that describes each period."""

import numpy as np

from analysis.errors import InputError
from analysis.tables.recipe import Context
from analysis.tables.shaping.clock import DAY, Clock
from analysis.tables.shaping.grouping import BY_TIME, Grouped, period_starts
from analysis.tables.shaping.order import WEEKDAYS
from analysis.tables.shaping.renaming import renamed_cells
from analysis.tables.shaping.rows import Labelled, joined
from analysis.tables.shaping.summaries import one_each
from analysis.tables.table import loose

_THURSDAY = 3  # 1 January 1970


def period_context(grouped: Grouped, context: Context, notes: list[str]) -> Labelled:
    if context.part == "weekday":
        return _weekdays(grouped, context.column)
    rows, name = grouped.rows, context.column
    if rows.has_dates(name):
        raise InputError(
            f'{rows.name}, column "{name}" holds dates, which a report never shows. Show its weekday instead.'
        )
    cells = renamed_cells(rows, name, context.rename, notes)
    chosen, clash = one_each(cells.codes, np.where(cells.codes < 0, -1, grouped.codes), grouped.size)
    if clash:
        first, other = clash
        raise InputError(
            f'{rows.place(other, name)}: "{cells.labels[cells.codes[other]]}" differs from '
            f'"{cells.labels[cells.codes[first]]}" at {rows.place(first, name)}, in the same period. '
            "Context needs one value for each period."
        )
    return Labelled(np.where(chosen >= 0, cells.codes[chosen], -1), cells.labels)


def _weekdays(grouped: Grouped, name: str) -> Labelled:
    """The day on which each period began: a night shift keeps its evening's weekday."""
    clock = Clock(joined([file.times(name) for file in grouped.rows]).view(np.int64), dated=True)
    grouping, known = grouped.grouping, clock.known
    groups_by_it = grouping.by in BY_TIME and loose(grouping.column) == loose(name)
    ticks = period_starts(clock, grouping) if groups_by_it else clock.ticks
    never = np.iinfo(np.int64).max
    earliest = np.full(grouped.size, never)
    np.minimum.at(earliest, grouped.codes[known], ticks[known])
    if groups_by_it and grouping.empty_days:  # a blank weekday would mark such a day out
        days = np.array(grouped.places.periods.texts(), dtype="datetime64[D]")
        earliest = days.astype(np.int64) * DAY
    return Labelled(np.where(earliest == never, -1, (earliest // DAY + _THURSDAY) % 7), list(WEEKDAYS))
