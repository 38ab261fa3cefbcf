"""The one reader: bytes in, a typed table out."""

import re

import pandas as pd

from analysis.errors import InputError
from analysis.tables import limits
from analysis.tables.parsing import totals, trimming
from analysis.tables.parsing.columns import type_columns
from analysis.tables.parsing.decoding import as_utf8
from analysis.tables.parsing.delimited import read_delimited
from analysis.tables.parsing.grid import Grid, ReadContext
from analysis.tables.parsing.records import is_json, read_json
from analysis.tables.parsing.summary_rows import summary_rows
from analysis.tables.parsing.transposing import looks_transposed, transposed
from analysis.tables.parsing.workbook import is_workbook, read_workbook
from analysis.tables.read_options import Reading
from analysis.tables.table import Column, Table

GUESS_EVERYTHING = Reading()
OTHER_FORMATS = {
    rb"%PDF-": "a PDF",
    rb"\x1f\x8b|7z\xbc\xaf|Rar!": "a compressed archive",
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a": "a picture",
    rb"PAR1\x15": "a Parquet file",
    rb"SQLite format 3": "a database",
    rb"(?i)(\xef\xbb\xbf)?\s*<(\?xml|!doctype|html|table)": "a web page or XML",
}


def read_table(content: bytes, file_name: str, reading: Reading = GUESS_EVERYTHING) -> Table:
    """Raises InputError if the file holds no table, and Ambiguous if a person must say how to read it."""
    limits.check_size(len(content), file_name)
    context = ReadContext(file_name, reading)
    grid = _only_data(_cut_into_cells(content, context), context)
    frame, columns = type_columns(grid, context)
    if not reading.keep_totals and not context.reading.transposed:
        frame, columns = _without_summaries(frame, columns, context)
    return Table(file_name, frame, tuple(columns), context.reading, tuple(context.notes), context.sheets)


def _cut_into_cells(content: bytes, context: ReadContext) -> Grid:
    if is_workbook(content):
        return read_workbook(content, context)
    for opening, what in OTHER_FORMATS.items():
        if re.match(opening, content):
            raise InputError(
                f"{context.name} is {what}. simval reads CSV and other text, xlsx, xls, ods and JSON."
            )
    content = as_utf8(content, context)
    if not content or content.isspace():
        raise InputError(f"{context.name} is empty.")
    return read_json(content, context) if is_json(content, context.name) else read_delimited(content, context)


def _only_data(grid: Grid, context: ReadContext) -> Grid:
    trimming.drop_empty_rows(grid)
    _require_rows(grid, context)
    trimming.drop_empty_columns(grid, context)
    trimming.drop_interruptions(grid, context)
    trimming.drop_footer(grid, context)
    _require_rows(grid, context)
    if context.reading.transposed is None:
        context.settle(transposed=looks_transposed(grid))
    if context.reading.transposed:
        grid = transposed(grid, context)
        trimming.drop_empty_columns(grid, context)
    elif not context.reading.keep_totals:
        totals.drop_labelled_totals(grid, context)
    return grid


def _require_rows(grid: Grid, context: ReadContext) -> None:
    if not len(grid.rows):
        raise InputError(f"{context.name} has no rows of data.")


def _without_summaries(
    frame: pd.DataFrame, columns: list[Column], context: ReadContext
) -> tuple[pd.DataFrame, list[Column]]:
    if not (rows := summary_rows(frame, context)):
        return frame, columns
    frame = frame.drop(index=rows)
    # JaamSim puts each mean's interval in an unnamed column, which is now empty.
    kept = [c for c in columns if not (trimming.UNNAMED.fullmatch(c.name) and frame[c.name].isna().all())]
    return frame[[column.name for column in kept]], kept
