"""Turns a table with a column for each replication, as Arena writes, into one with a row for each."""

import re

import numpy as np

from analysis.errors import InputError
from analysis.explain.wording import listed
from analysis.notes import Note, NoteKind
from analysis.tables import limits
from analysis.tables.parsing.grid import Grid, ReadContext, as_cells, written
from analysis.tables.parsing.spellings import is_label
from analysis.tables.parsing.trimming import drop_empty_columns

REPLICATION = re.compile(
    r"(?:rep|repl|replication|replicate|run|iteration|trial)[\s_.#-]*(\d+)", re.IGNORECASE
)


def turned_if_needed(grid: Grid, context: ReadContext) -> Grid:
    if context.reading.transposed is None:
        context.settle(transposed=looks_transposed(grid))
    if context.reading.transposed:
        grid = transposed(grid, context)
        drop_empty_columns(grid, context)
    return grid


def looks_transposed(grid: Grid) -> bool:
    replications = sum(bool(REPLICATION.fullmatch(name)) for name in grid.names[1:])
    if replications < 2 or len(grid.rows) > limits.MAX_COLUMNS or REPLICATION.fullmatch(grid.names[0]):
        return False
    return all(is_label(written(cell)) for cell in grid.columns[0])


def transposed(grid: Grid, context: ReadContext) -> Grid:
    if len(grid.columns) < 2:
        raise InputError(f"{context.name} has only one column, so it cannot have one for each replication.")
    limits.check_shape(len(grid.columns), len(grid.rows), context.name)
    numbered = {
        i: found[1] for i, name in enumerate(grid.names) if i and (found := REPLICATION.fullmatch(name))
    }
    keys = numbered or dict(enumerate(grid.names[1:], start=1))
    names = ["Replication" if numbered else grid.names[0], *(written(cell) for cell in grid.columns[0])]
    cells = np.array([grid.columns[index] for index in keys], dtype=object)
    context.notes.append(
        "Each replication is a column of the file, so the table is turned round. "
        "Its row numbers are the file's column numbers."
    )
    if unused := [f'"{name}"' for index, name in enumerate(grid.names) if index and index not in keys]:
        context.notes.append(
            Note(f"Left out what is not a replication: {listed(unused)}.", NoteKind.NOT_DATA)
        )
    columns = [as_cells(keys.values()), *map(as_cells, cells.T)]
    return Grid(names, columns, np.array(list(keys), dtype=np.int64) + 1)
