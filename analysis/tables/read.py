"""The one reader: bytes in, a typed table out."""

import re

import pandas as pd

from analysis.errors import InputError
from analysis.tables import limits
from analysis.tables.parsing import totals, trimming
from analysis.tables.parsing.columns import type_columns
from analysis.tables.parsing.decoding import as_utf8
from analysis.tables.parsing.delimited import read_delimited
from analysis.tables.parsing.grid import Grid, Source
from analysis.tables.parsing.records import is_json, read_json
from analysis.tables.parsing.summary_rows import summary_rows
from analysis.tables.parsing.transposing import looks_transposed, transposed
from analysis.tables.parsing.workbook import is_workbook, read_workbook
from analysis.tables.reading import Reading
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
    source = Source(file_name, reading)
    grid = _only_data(_cut_into_cells(content, source), source)
    frame, columns = type_columns(grid, source)
    if not reading.keep_totals and not source.reading.transposed:
        frame, columns = _without_summaries(frame, columns, source)
    return Table(file_name, frame, tuple(columns), source.reading, tuple(source.notes), source.sheets)


def _cut_into_cells(content: bytes, source: Source) -> Grid:
    if is_workbook(content):
        return read_workbook(content, source)
    for opening, what in OTHER_FORMATS.items():
        if re.match(opening, content):
            raise InputError(
                f"{source.name} is {what}. simval reads CSV and other text, xlsx, xls, ods and JSON."
            )
    content = as_utf8(content, source)
    if not content or content.isspace():
        raise InputError(f"{source.name} is empty.")
    return read_json(content, source) if is_json(content, source.name) else read_delimited(content, source)


def _only_data(grid: Grid, source: Source) -> Grid:
    trimming.drop_empty_rows(grid)
    _require_rows(grid, source)
    trimming.drop_empty_columns(grid, source)
    trimming.drop_interruptions(grid, source)
    trimming.drop_footer(grid, source)
    _require_rows(grid, source)
    if source.reading.transposed is None:
        source.settle(transposed=looks_transposed(grid))
    if source.reading.transposed:
        grid = transposed(grid, source)
        trimming.drop_empty_columns(grid, source)
    elif not source.reading.keep_totals:
        totals.drop_labelled_totals(grid, source)
    return grid


def _require_rows(grid: Grid, source: Source) -> None:
    if not len(grid.rows):
        raise InputError(f"{source.name} has no rows of data.")


def _without_summaries(
    frame: pd.DataFrame, columns: list[Column], source: Source
) -> tuple[pd.DataFrame, list[Column]]:
    if not (rows := summary_rows(frame, source)):
        return frame, columns
    frame = frame.drop(index=rows)
    # JaamSim puts each mean's interval in an unnamed column, which is now empty.
    kept = [c for c in columns if not (trimming.UNNAMED.fullmatch(c.name) and frame[c.name].isna().all())]
    return frame[[column.name for column in kept]], kept
