"""Rows of a text file that do not match its header. A shifted cell would be a silent misread."""

import csv
import io
from collections import Counter

import numpy as np

from analysis.errors import InputError
from analysis.tables.parsing.footnotes import MOST_ROWS
from analysis.tables.parsing.grid import Grid, ReadContext, blanks, written
from analysis.tables.parsing.spellings import is_comment, is_value


def fit_names(names: list[str], sample: list[list[str]], context: ReadContext) -> list[str]:
    """A name, perhaps "", for each column that the data should have."""
    widths = Counter(map(len, sample))
    if not names:
        return [""] * max(widths, key=lambda width: (widths[width], width), default=1)
    firsts = {row[0] for row in sample}
    one_more = set(widths) == {len(names) + 1} and any(row[-1] for row in sample)
    if one_more and len(firsts) == len(sample) and context.reading.delimiter != ",":
        context.notes.append("The header is one cell short, so the first column is taken to name the rows.")
        return ["", *names]  # as R writes a table
    return names


def note_short_rows(grid: Grid, content: bytes, start: int, context: ReadContext) -> None:
    """Such as the last row of a file that was cut off. The first row is the line at `start`."""
    delimiter, width = context.reading.delimiter or ",", len(grid.names)
    if delimiter == " " or not grid.names[-1] or not blanks(grid.columns[-1]).any():
        return
    if content.count(delimiter.encode(), start) == len(grid.rows) * (width - 1):
        return
    stream = io.BytesIO(content)
    stream.seek(start)
    rows = csv.reader(map(bytes.decode, stream), delimiter=delimiter, skipinitialspace=True)
    short = (n for n, cells in enumerate(rows) if len(cells) < width and any(map(is_value, cells)))
    if (first := next(short, None)) is not None:
        context.notes.append(
            f"Some rows have fewer cells than the header (first: row {grid.rows[0] + first}). "
            "Their last columns are blank."
        )


def check_rows(grid: Grid, context: ReadContext, has_long_cells: bool) -> None:
    """Refuses rows whose cells may have shifted, and takes away the columns beyond the header."""
    width = len(grid.names)
    extra = np.any([~blanks(cells) for cells in grid.columns[width:]], axis=0)
    for position in np.flatnonzero(extra).tolist():
        if not _is_note(grid, position):
            raise InputError(too_many_cells(context, grid.rows[position]))
    del grid.columns[width:]
    if context.reading.delimiter == " ":
        for position in np.flatnonzero(blanks(grid.columns[-1]) & ~blanks(grid.columns[0])).tolist():
            if not _is_note(grid, position):
                raise InputError(
                    f"{context.name}, row {grid.rows[position]} has fewer cells than the others, and with "
                    "spaces between cells there is no telling which is missing. Write NA in its place."
                )
    if has_long_cells and width > 1:
        _check_quotation_marks(grid, context)


def too_many_cells(context: ReadContext, row: int) -> str:
    return (
        f"{context.name}, row {row} has more cells than the table has columns. "
        f'Put quotation marks around any cell that holds "{context.reading.delimiter}", or choose another '
        "delimiter or header row."
    )


def _is_note(grid: Grid, position: int) -> bool:
    cells = [written(cell) for cell in grid.row(position)]
    is_closing = position >= len(grid.rows) - MOST_ROWS and not any(map(is_value, cells))
    return is_comment(cells[0]) or is_closing


def _check_quotation_marks(grid: Grid, context: ReadContext) -> None:
    """Two stray marks, such as ditto marks, turn the rows between them into one cell."""
    delimiter = context.reading.delimiter or ","
    for cells in grid.columns:
        if cells.dtype != object or delimiter == " ":
            continue
        for row, cell in zip(grid.rows, cells, strict=True):
            if type(cell) is str and "\n" in cell and _holds_a_row(cell, delimiter, len(grid.names)):
                raise InputError(
                    f"{context.name}, row {row}: a quotation mark is not closed until a later row, "
                    "so several rows would become one cell."
                )


def _holds_a_row(cell: str, delimiter: str, width: int) -> bool:
    pieces = cell.replace("\n", delimiter).split(delimiter)
    return cell.count(delimiter) >= width - 1 and any(map(is_value, pieces))
