"""Which column of a table names its periods."""

import pandas as pd

from analysis.inference import keys, names
from analysis.tables.parsing.trimming import UNNAMED
from analysis.tables.run_keys import is_run_name
from analysis.tables.shaping.order import WEEKDAYS
from analysis.tables.table import Column, Table

CALENDAR = ("year", "quarter", "month", "week", "day", "shift")  # each holds the next
STEPS_IN_DAYS = {"week": (7, 7), "month": (28, 31), "quarter": (89, 92), "year": (364, 366)}
_SHORT_WEEKDAYS = {day[:3].casefold() for day in WEEKDAYS}


def period_column(table: Table, other: Table) -> str:
    """Dates, or else a column named for time, or else a label that the other side has too. Else ""."""
    if found := _dates(table, other) or _time_steps(table, other):
        return found
    # The fifth patient in one log has nothing to do with the fifth in another.
    if _dates(other, table) or event_clock(table) or event_clock(other):
        return ""
    return _shared_label(table, other)


def event_clock(table: Table) -> str:
    """A column of rising numbers that says when each row happened, such as `arrival_time`. Else ""."""
    for column in table.columns:
        is_clock = names.names_an_event_time(column.name) or names.time_step_in(column.name) == "time"
        if column.kind == "number" and is_clock and keys.mostly_rises(keys.sample_of(table)[column.name]):
            return column.name
    return ""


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


def is_index(table: Table, name: str) -> bool:
    """By its name, or as the only column with none."""
    unnamed = [column.name for column in table.columns if UNNAMED.fullmatch(column.name)]
    return names.names_row_numbers(name) or (unnamed == [name] and len(table.columns) > 1)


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
    """A weekday or a shift with no date names no period. Nor does the step at which each run stopped."""
    sample = keys.sample_of(table)
    cells = sample[name].dropna()
    if outer_columns(table, name):
        return False
    if cells.dtype.kind == "f":
        has_a_row_a_run = any(is_run_name(each) and sample[each].is_unique for each in sample.columns)
        return has_a_row_a_run and not cells.is_unique
    are_weekdays = all(str(label)[:3].casefold() in _SHORT_WEEKDAYS for label in cells.unique())
    return are_weekdays or names.time_step_in(name) == "shift"


def _is_a_grid(clock: pd.Series, other: Table) -> bool:
    """Whether a column called "time" holds set moments, and not the times of events or how long they took."""
    if not keys.mostly_rises(clock):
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
        if not theirs or column.question or column.fault or is_index(table, column.name):
            continue
        ours, others = keys.sample_of(table)[column.name], keys.sample_of(other)[theirs]
        is_label = column.kind == "text" or names.names_an_identifier(column.name)
        is_counter = not names.names_a_quantity(column.name) and (
            keys.counts_up(ours) or keys.counts_up(others)
        )
        if not (is_label or is_counter):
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
