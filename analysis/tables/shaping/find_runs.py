"""Finding the runs in a model's output. This happens when a recipe is made, never when one is applied."""

from collections.abc import Collection, Sequence

import numpy as np
import pandas as pd
from msgspec.structs import replace

from analysis.errors import InputError
from analysis.notes import Note, NoteKind
from analysis.tables.recipe import Grouping, Recipe, columns_in
from analysis.tables.run_keys import (
    Taken,
    is_run_name,
    is_time_name,
    name_words,
    numbers_its_rows,
    pooling_caution,
    run_name_rank,
    taken,
)
from analysis.tables.shaping.filters import filtered_rows
from analysis.tables.shaping.grouping import group_rows
from analysis.tables.shaping.retyping import with_dates
from analysis.tables.shaping.rows import Codes, Rows
from analysis.tables.table import Table, loose

# Rows that differ in one of these are different systems or settings, and not repeats of one.
_NOT_RUNS = {"scenario", "version", "policy", "config", "configuration", "setting", "variant", "variable"}


def find_runs(
    tables: Sequence[Table], recipe: Recipe, besides: Collection[str] = (), *, in_files: bool = True
) -> Taken[Grouping]:
    """The recipe's grouping, with the runs that the tables plainly have.

    A column is the run by its name, or because the periods' keys repeat once for each of its values.
    `besides` are the real side's columns: one of those, such as a ward, is a run only by its name.
    Without `in_files`, files are not taken as runs.
    """
    grouping = recipe.period
    if grouping.one_run:
        return Taken(grouping)
    try:
        rows = filtered_rows(with_dates(tables, recipe, []), recipe.filters, [])
        found = _from_a_column(rows, recipe, besides)
        return _from_files(rows, found) if in_files and len(tables) > 1 else found
    except InputError:  # making the periods will meet the same fault, and report it
        return Taken(grouping)


def pooled_runs(tables: Sequence[Table], recipe: Recipe) -> str:
    """A caution if the recipe adds several runs together into one period, or else ""."""
    grouping = recipe.period
    if grouping.by == "row" or grouping.one_run:
        return ""
    found = find_runs(tables, recipe)
    if not found.sentence:
        return ""
    return pooling_caution(found.value.run if found.value.run != grouping.run else "")


def run_column_in_real(tables: Sequence[Table], recipe: Recipe) -> str:
    """A caution if real data has a column that looks like a run, or else ""."""
    if recipe.period.one_run:
        return ""
    try:
        rows = filtered_rows(tables, recipe.filters, [])
    except InputError:
        return ""
    for name in _named_as_runs(rows, recipe):
        if 1 < (runs := len(rows.labelled(name).labels)) < len(rows):
            return Note(
                f'The real data has a column "{name}" with {runs:,} values, but real data is one run, so the '
                "column was not used. If this is the model's output, swap the two sides. If it holds several "
                "histories, filter the rows to one.",
                NoteKind.POOLED,
            )
    return ""


def _from_a_column(rows: Rows, recipe: Recipe, besides: Collection[str]) -> Taken[Grouping]:
    grouping = recipe.period
    if grouping.run or any(map(is_run_name, grouping.within)) or (grouping.within and grouping.by == "row"):
        return Taken(grouping)
    if grouping.by in ("row", "column") and is_run_name(grouping.column) and not grouping.within:
        return _each_run_is_a_period(rows, recipe)
    named = [name for name in _named_as_runs(rows, recipe) if _varies(rows, name)]
    if numbers_its_rows(grouping):
        # Listed periods are row numbers, which runs would change.
        return _took(rows, grouping, named[0]) if named and not recipe.only_periods else Taken(grouping)
    if not named and grouping.by != "row":
        return Taken(grouping)
    if named and grouping.by == "row" and _first_key_recurs(rows, grouping.column, named[0]):
        return _took(rows, grouping, named[0])
    rows, periods = _periods_of_rows(rows, grouping)
    for name in named:
        runs = _codes(rows, name)
        # A value for nearly every row, such as each customer's seed, names no run.
        if 2 * (runs.max() + 1) <= len(runs) and _share_of_periods_split(periods, runs) > 0:
            return _took(rows, grouping, name)
    if grouping.by == "row" and np.bincount(periods).max() > 1:
        candidates = _other_candidates(rows, recipe, besides)
        if (
            len(fitting := [name for name in candidates if _repeats_the_keys(periods, _codes(rows, name))])
            == 1
        ):
            return _took(rows, grouping, fitting[0], f', since "{grouping.column}" starts again in each')
    return Taken(grouping)


def _first_key_recurs(rows: Rows, key: str, run: str) -> bool:
    """A quick test, which settles the usual case: the first row's period is in another run too."""
    keys, runs = rows.files[0].cells(key), rows.files[0].cells(run)
    return len(keys) > 0 and runs[(keys == keys.iloc[0]).to_numpy()].nunique() > 1


def _each_run_is_a_period(rows: Rows, recipe: Recipe) -> Taken[Grouping]:
    """The keys stay as they were. An "iteration" that repeats in each "run" counts time instead."""
    grouping = recipe.period
    if grouping.by == "row" and np.bincount(_codes(rows, grouping.column) + 1).max() > 1:
        others = [name for name in _named_as_runs(rows, recipe) if _varies(rows, name)]
        return _took(rows, grouping, others[0]) if others else Taken(grouping)
    return Taken(replace(grouping, column="", run=grouping.column))


def _from_files(rows: Rows, found: Taken[Grouping]) -> Taken[Grouping]:
    """Files that hold the same periods are runs. Files that follow each other, such as months, are not."""
    grouping = found.value
    if grouping.each_file or grouping.by == "file" or (numbers_its_rows(grouping) and not grouping.run):
        return found
    rows, periods = _periods_of_rows(rows, grouping)
    if _share_of_periods_split(periods, rows.file_codes()) <= 0.5:
        return found
    if grouping.run:
        sentence = f'Each "{grouping.run}" in each of the {len(rows.files):,} files is taken as one run.'
    else:
        sentence = f"The {len(rows.files):,} files hold the same periods, so each is taken as one run."
    return taken(replace(grouping, each_file=True), sentence)


def _took(rows: Rows, grouping: Grouping, name: str, reason: str = "") -> Taken[Grouping]:
    runs = len({label for file in rows for label in file.labelled(name).labels})
    sentence = f'Each "{name}" is taken as one run of the model{reason}, which makes {runs:,} runs.'
    return taken(replace(grouping, run=name), sentence)


def _free_columns(rows: Rows, recipe: Recipe) -> list[str]:
    """Those that every file has, and that the recipe has no other use for."""
    used = {loose(name) for name in columns_in(recipe)}
    usable = [
        [column.name for column in file.table.columns if column.kind != "datetime" and not column.question]
        for file in rows
    ]
    shared = set(usable[0]).intersection(*usable[1:])
    return [name for name in usable[0] if name in shared and loose(name) not in used]


def _named_as_runs(rows: Rows, recipe: Recipe) -> list[str]:
    names = [
        name for name in _free_columns(rows, recipe) if is_run_name(name) and _could_be_labels(rows, name)
    ]
    return sorted(names, key=lambda name: run_name_rank(name) or 0)


def _other_candidates(rows: Rows, recipe: Recipe, besides: Collection[str]) -> list[str]:
    theirs, names = {loose(name) for name in besides}, []
    for name in _free_columns(rows, recipe):
        is_something_else = loose(name) in theirs or is_time_name(name) or _NOT_RUNS & set(name_words(name))
        if not is_something_else and _could_be_labels(rows, name):
            names.append(name)
    return names


def _could_be_labels(rows: Rows, name: str) -> bool:
    """Text or whole numbers, to judge by the first rows."""
    file = rows.files[0]
    first = file.cells(name).to_numpy()[:1000] if file.column(name).kind == "number" else np.zeros(1)
    return not (first % 1 > 0).any()


def _varies(rows: Rows, name: str) -> bool:
    columns = [cells for file in rows if len(cells := file.cells(name))]
    first = columns[0].iloc[0]
    return bool(rows.present(name).any()) and any((cells != first).any() for cells in columns)


def _codes(rows: Rows, name: str) -> Codes:
    if len(rows.files) == 1:  # no labels are needed, and a measurement's would be many
        return pd.factorize(rows.files[0].cells(name))[0]
    return rows.labelled(name).codes


def _periods_of_rows(rows: Rows, grouping: Grouping) -> tuple[Rows, Codes]:
    """The rows that have a period, and which. Rows with the same key share one."""
    if grouping.by == "row" and not grouping.run and not grouping.within:
        rows = rows.where(rows.present(grouping.column))
        return rows, _codes(rows, grouping.column)
    merging = replace(grouping, by="column") if grouping.by == "row" else grouping
    grouped = group_rows(rows, merging, (), [])
    return grouped.rows, grouped.codes


def _share_of_periods_split(periods: Codes, runs: Codes) -> float:
    """The share of periods that have rows from more than one run."""
    if not len(periods):
        return 0
    one_of_them = np.zeros(periods.max() + 1, dtype=np.intp)
    one_of_them[periods] = runs
    is_split = np.zeros(len(one_of_them), dtype=bool)
    is_split[periods[runs != one_of_them[periods]]] = True
    return float(is_split.mean())


def _repeats_the_keys(periods: Codes, runs: Codes) -> bool:
    """Whether each run has each key once at most, and the runs mostly have the same keys."""
    run_count, period_count = int(runs.max()) + 1, int(periods.max()) + 1
    if runs.min() < 0 or run_count * period_count > 1.5 * len(periods):
        return False
    return bool(np.bincount(runs * period_count + periods).max() == 1)
