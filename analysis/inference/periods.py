"""Which column of a table names its periods."""

import pandas as pd

from analysis.inference import keys, names
from analysis.tables.run_keys import is_run_name
from analysis.tables.shaping.order import WEEKDAYS
from analysis.tables.table import Column, Table

CALENDAR = ("year", "quarter", "month", "week", "day", "shift")  # each holds the next
STEPS_IN_DAYS = {"week": (7, 7), "month": (28, 31), "quarter": (89, 92), "year": (364, 366)}
_SHORT_WEEKDAYS = {day[:3].casefold() for day in WEEKDAYS}


def period_column(table: Table, other: Table) -> str:
    """Dates, or else a column named for time, or else a label that the other side has too. Else ""."""
    return _dates(table, other) or _time_steps(table, other) or _shared_label(table, other)


def outer_columns(table: Table, name: str) -> tuple[str, ...]:
    """Coarser columns that the period needs, as a month needs its year once it comes round again."""
    step, sample = names.time_step_in(name), keys.sample_of(table)
    if step not in CALENDAR or table.column(name).kind == "datetime":
        return ()
    by_step = {names.time_step_in(column.name): column.name for column in table.columns}
    outer: list[str] = []
    for coarser in reversed(CALENDAR[: CALENDAR.index(step)]):
        if coarser in by_step:
            known = [sample[each] for each in (*outer, name)]
            if len(keys.group_sizes([*known, sample[by_step[coarser]]])) > len(keys.group_sizes(known)):
                outer.insert(0, by_step[coarser])
    return tuple(outer)


def period_noun(table: Table, name: str) -> str:
    """What one period is called, such as "day", or "site" where the column is."""
    if table.column(name).kind == "datetime":
        step = keys.usual_step(keys.sample_of(table)[name]) or 1
        return next((noun for noun, (low, high) in STEPS_IN_DAYS.items() if low <= step <= high), "day")
    noun = names.time_step_in(name)
    return {"date": "day", "time": "step", "": "period"}.get(noun, noun)


def _dates(table: Table, other: Table) -> str:
    dated = [column for column in table.columns if _holds_dates(column)]
    sample = keys.sample_of(table)
    # One date throughout, such as when the model was run, names no periods.
    varying = [column.name for column in dated if sample[column.name].nunique() > 1]
    candidates = varying or [column.name for column in dated if keys.named_in(other, column.name)]

    def rank(name: str) -> tuple[bool, bool]:
        return not names.time_step_in(name), not keys.named_in(other, name)

    return min(candidates, key=rank, default="")


def _holds_dates(column: Column) -> bool:
    """Dates whose order is in doubt count too, so that the modeller is asked."""
    return column.kind == "datetime" or bool(column.question and column.question.option == "date_order")


def _time_steps(table: Table, other: Table) -> str:
    order, sample = (*names.TIME_STEPS, "time"), keys.sample_of(table)
    found = [column.name for column in table.columns if names.time_step_in(column.name)]
    for name in sorted(found, key=lambda name: order.index(names.time_step_in(name))):
        cells = sample[name]
        if cells.nunique() < 2 or _only_describes(table, name):
            continue
        if names.time_step_in(name) != "time" or cells.dtype.kind != "f" or _is_a_grid(cells, other):
            return name
    return ""


def _only_describes(table: Table, name: str) -> bool:
    """Weekdays and shifts come round again, so without the week or the day they name no period."""
    cells = keys.sample_of(table)[name].dropna()
    if cells.dtype.kind == "f" or outer_columns(table, name):
        return False
    are_weekdays = all(str(label)[:3].casefold() in _SHORT_WEEKDAYS for label in cells.unique())
    return are_weekdays or names.time_step_in(name) == "shift"


def _is_a_grid(clock: pd.Series, other: Table) -> bool:
    """Whether a column called "time" holds set moments, and not the times of events or how long they took."""
    in_order = (clock.diff().dropna() >= 0).mean() > 0.75
    if not in_order:
        return False
    if keys.usual_step(clock):
        return True
    for column in other.columns:
        if column.kind == "number" and names.time_step_in(column.name) == "time":
            theirs = other.frame[column.name]
            return max(keys.share_found(clock, theirs), keys.share_found(theirs, clock)) > 0.9
    return False


def _shared_label(table: Table, other: Table) -> str:
    """Such as a site or a link: one side has each label once, and the other has most of them."""
    for column in table.columns:
        theirs = keys.named_in(other, column.name)
        if not theirs or column.question or column.fault or names.names_row_numbers(column.name):
            continue
        ours, others = keys.sample_of(table)[column.name], keys.sample_of(other)[theirs]
        is_label = column.kind == "text" or names.names_an_identifier(column.name)
        if not (is_label or keys.counts_up(ours) or keys.counts_up(others)):
            continue
        if is_run_name(column.name) and not _has_another_run_name(column.name, table, other):
            continue
        shared = max(keys.share_found(ours, others), keys.share_found(others, ours))
        if shared > 0.5 and min(len(ours), len(others)) > 1 and (ours.is_unique or others.is_unique):
            return column.name
    return ""


def _has_another_run_name(name: str, *tables: Table) -> bool:
    """Beside a "run", an "iteration" counts time."""
    for table in tables:
        if any(is_run_name(c.name) and c.name != keys.named_in(table, name) for c in table.columns):
            return True
    return False
