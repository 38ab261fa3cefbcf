"""Columns whose type only the recipe can settle: by the rows that it keeps, or by asking for a date."""

import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import pandas as pd
from msgspec import structs

from analysis.errors import InputError
from analysis.notes import Note, NoteKind
from analysis.tables.parsing.columns import type_columns
from analysis.tables.parsing.grid import Grid, ReadContext
from analysis.tables.parsing.respelling import compact_dates
from analysis.tables.read_options import Ambiguous
from analysis.tables.recipe import Definition, Recipe
from analysis.tables.shaping.rows import FileRows
from analysis.tables.table import Column, Table, as_texts

SERIAL_ORIGIN = np.datetime64("1899-12-30", "us")
SERIAL_DAYS = (30_000, 60_000)  # 1982 to 2064
FEW_ROWS = 0.05  # of a table: among so few, a column of words may turn out to hold only numbers


def typed_by_kept_rows(file: FileRows) -> FileRows:
    """In a table of names and values, one name's values are numbers though another's are words."""
    table, kept = file.table, file.kept
    if kept is None or not len(kept) or table.reading.rules is None:  # the first release typed all the rows
        return file
    for column in table.columns:
        if column.kind != "text" or column.question:
            continue
        if not column.fault and len(kept) > FEW_ROWS * len(table.frame):
            continue
        cells = file.cells(column.name).to_numpy(dtype=object, na_value=np.nan, copy=True)
        if pd.isna(cells).all():
            continue
        grid = Grid([column.name], [cells], file.row_numbers())
        frame, (typed,) = type_columns(grid, ReadContext(table.file_name, table.reading))
        typed = structs.replace(typed, other_names=column.other_names)
        if typed.question:  # it can still be used as text
            typed = structs.replace(typed, question=None, fault=str(Ambiguous(typed.question)))
        values = table.frame[column.name] if typed.kind == "text" else frame[column.name]
        table = _with_column(table, typed, values.reindex(table.frame.index))
    return FileRows(table, kept)


def with_dates(tables: Sequence[Table], recipe: Recipe, notes: list[str]) -> list[Table]:
    """Reads serial numbers, or numbers like 20260302, as dates where the recipe needs them."""
    dated = []
    for table in tables:
        for name in _needed_as_dates(recipe):
            table = _as_dates(table, name, notes)
        for gap in _gaps(recipe):
            for one, other in ((gap.column, gap.since), (gap.since, gap.column)):
                if (column := _column(table, one)) and column.kind == "datetime":
                    table = _as_dates(table, other, notes)
        dated.append(table)
    return dated


def _needed_as_dates(recipe: Recipe) -> list[str]:
    names = [context.column for context in recipe.context.values() if context.part == "weekday"]
    names += [rule.column for rule in recipe.filters if re.match(r"\d{4}-\d\d-\d\d", str(rule.value))]
    if not recipe.period.clock_unit:  # with a unit, numbers are a simulation's clock
        if recipe.period.by in ("day", "week", "shift"):
            names.append(recipe.period.column)
        names += [each.column for each in recipe.breakdowns.values() if each.by == "hour"]
    return names


def _gaps(recipe: Recipe) -> list[Definition]:
    definitions = [*recipe.measures.values(), *(each.value for each in recipe.breakdowns.values())]
    return [each for each in definitions if each.since]


def _column(table: Table, name: str) -> Column | None:
    try:
        return table.column(name)
    except InputError:  # whatever uses the column will say what is wrong
        return None


def _as_dates(table: Table, name: str, notes: list[str]) -> Table:
    column = _column(table, name)
    if not column or column.kind != "number" or column.unit:
        return table
    cells = table.frame[column.name]
    numbers = cells.dropna()
    if numbers.empty:
        return table
    if numbers.between(*SERIAL_DAYS).all():
        seconds = (cells.to_numpy() * 86_400).round()  # a fraction of a day is seldom exact
        times = pd.Series(SERIAL_ORIGIN + seconds.astype("m8[s]"), index=cells.index)
    elif (texts := compact_dates(cells.to_numpy())) is not None:
        times = pd.to_datetime(pd.Series(texts, index=cells.index), errors="coerce").astype("datetime64[us]")
        if times.isna().sum() > cells.isna().sum():
            return table
    else:
        return table
    first, date = as_texts(numbers.head(1))[0], as_texts(times.dropna().head(1))[0]
    text = f'The numbers in "{column.name}" were taken as dates: {first} is {date}.'
    notes.append(Note(text, NoteKind.INFERRED))
    return _with_column(table, structs.replace(column, kind="datetime"), times)


def _with_column(table: Table, column: Column, values: pd.Series) -> Table:
    frame = table.frame.copy(deep=False)
    frame[column.name] = values
    columns = tuple(column if each.name == column.name else each for each in table.columns)
    return replace(table, frame=frame, columns=columns)
