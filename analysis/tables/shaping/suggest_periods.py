"""The likeliest runs and periods of a dataset about which nothing has been said yet."""

from collections.abc import Collection, Sequence

import pandas as pd

from analysis.tables.make_outline import ROWS_IN_A_LOGGED_PERIOD, likeliest_grouping
from analysis.tables.recipe import Grouping, Recipe
from analysis.tables.run_keys import (
    Taken,
    is_hour_name,
    is_run_name,
    is_time_name,
    name_words,
    numbers_its_rows,
    taken,
)
from analysis.tables.shaping.find_runs import find_runs
from analysis.tables.table import Table, loose

_STEP_WORDS = {
    "date",
    "day",
    "week",
    "month",
    "quarter",
    "year",
    "period",
    "shift",
    "step",
    "timestep",
    "tick",
}


def suggest_grouping(
    tables: Sequence[Table], kind: str, real: Grouping | None = None, besides: Collection[str] = ()
) -> Taken[Grouping]:
    """For a model's output, `real` and `besides` are the real side's grouping and columns, if it has any."""
    first = tables[0]
    plain = likeliest_grouping(first)
    keys = _key_columns(first, real)
    if not plain.column:
        plain = next((Grouping(column=key) for key in keys if first.frame[key].is_unique), plain)
    if kind != "simulated":
        return Taken(plain)
    for key in keys:
        if found := _runs_over(tables, key, besides):
            return found
    if real and len(tables) == 1 and is_run_name(plain.column) and loose(plain.column) == loose(real.column):
        return Taken(plain)  # both sides name their periods by it
    found = find_runs(tables, Recipe(period=plain), besides)
    if numbers_its_rows(found.value) and not found.value.run and len(tables) > 1:
        each_file = Grouping("file" if len(first.frame) > 1 else "row", each_file=True)
        return taken(each_file, f"Each of the {len(tables):,} files is taken as one run.")
    if found.value.run and not found.sentence:
        return taken(found.value, f'Each "{found.value.run}" is taken as one run, of one period.')
    return found


def _key_columns(table: Table, real: Grouping | None) -> list[str]:
    """Columns that could name periods: the real side's first, then dates, then counts of time."""
    theirs, dated, counted = [], [], []
    for column in table.columns:
        cells = table.frame[column.name]
        if column.question or cells.isna().all():
            continue
        if real and not real.clock_unit and loose(column.name) == loose(real.column):
            theirs.append(column.name)
        elif column.kind == "datetime":
            dated.append(column.name)
        elif _counts_time(column.name) and (column.kind == "text" or not (cells % 1 > 0).any()):
            counted.append(column.name)
    return theirs + dated + sorted(counted, key=is_hour_name)


def _counts_time(name: str) -> bool:
    """As "day" and "Step" do, and "wait_time" and "days_in_hospital" do not."""
    words = set(name_words(name)) - {"id", "no", "number", "sim", "simulation", "model"}
    return len(words) == 1 and (
        words <= _STEP_WORDS or (is_time_name(name) and words <= {"t", "time", "hour"})
    )


def _runs_over(tables: Sequence[Table], key: str, besides: Collection[str]) -> Taken[Grouping] | None:
    """The grouping by that key, if runs share its values."""
    first = tables[0]
    is_dated = first.column(key).kind == "datetime"
    by_row = find_runs(tables, Recipe(period=Grouping(column=key)), besides)
    run = [by_row.value.run] if by_row.value.run else []
    if by_row.sentence and not first.frame.duplicated([*run, key]).any():
        days = first.frame[run].assign(day=first.frame[key].dt.normalize()) if is_dated else None
        if days is None or not _is_a_log(days):
            return by_row
    if not is_dated and not _STEP_WORDS & set(name_words(key)):
        return None
    grouped = find_runs(tables, Recipe(period=Grouping("day" if is_dated else "column", key)))
    return grouped if grouped.sentence else None


def _is_a_log(days: pd.DataFrame) -> bool:
    return len(days) >= ROWS_IN_A_LOGGED_PERIOD * len(days.drop_duplicates())
