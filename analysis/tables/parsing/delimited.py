"""Cuts a text file into cells: the first lines are studied, and pandas' C parser does the rest."""

import io
import re
from typing import Any

import numpy as np
import pandas as pd

from analysis.errors import InputError
from analysis.tables import limits
from analysis.tables.parsing.dialect import DELIMITERS, JUDGED_ON, find_delimiter, split
from analysis.tables.parsing.digit_patterns import by_shape
from analysis.tables.parsing.grid import Cells, Grid, ReadContext, tidied
from analysis.tables.parsing.header import find_header
from analysis.tables.parsing.number_columns import NumberColumn
from analysis.tables.parsing.numbers import number_form
from analysis.tables.parsing.ragged import check_rows, fit_names, note_short_rows, too_many_cells
from analysis.tables.parsing.respelling import respelt
from analysis.tables.parsing.spellings import ALWAYS_MISSING, is_comment
from analysis.tables.read_options import Decimal
from analysis.tables.text_cells import as_text

SAMPLE_LINES = 1000
CHUNK_CELLS = 500_000
NO_MARK = "\x01"  # as the decimal mark, it leaves every cell with a point or a comma as text


def read_delimited(content: bytes, context: ReadContext) -> Grid:
    lines_in_file = content.count(b"\n") + (not content.endswith(b"\n"))
    limits.check_shape(lines_in_file - 1, 1, context.name)
    stream = io.BytesIO(content)
    wanted = context.sample_size(SAMPLE_LINES)
    raw_lines = [line for _ in range(min(wanted, lines_in_file)) if (line := stream.readline())]
    lines = [line.decode() for line in raw_lines]
    limits.check_shape(1, max(line.count(mark) for line in lines[:5] for mark in "\t;"), context.name)
    delimiter = find_delimiter([*map(respelt, lines[:JUDGED_ON]), *lines[JUDGED_ON:]], context)
    context.settle(delimiter=delimiter)
    top, lines_used = zip(*split(lines, delimiter), strict=True)
    header = find_header(list(top), context)
    sample = [cells for cells in top[header.skip :] if any(cells) and not is_comment(cells[0])]
    names = fit_names(header.names, sample, context)
    if len(names) > 1:
        context.notes.append(f"Cells are separated by {DELIMITERS.get(delimiter, repr(delimiter))}.")
    width = max(len(names), *map(len, top[header.skip :]), 1)
    limits.check_shape(lines_in_file - header.skip, width, context.name)
    start = stream.seek(sum(map(len, raw_lines[: lines_used[header.skip - 1]])) if header.skip else 0)
    mark, plain = _plain_numbers(sample, len(names), context) if lines_in_file > wanted else (None, set())
    plain -= {index for index, name in enumerate(names) if context.wants_as_text(name)}
    # One column to spare shows up a row with too many cells, which pandas does not always refuse.
    columns = _parse(stream, width + 1, mark, plain, header.skip, context)
    grid = Grid(names, columns, np.arange(len(columns[0])) + header.skip + 1)
    check_rows(grid, context, has_long_cells=header.skip + len(grid.rows) < lines_in_file)
    note_short_rows(grid, content, start, context)
    return grid


def read_known_layout(content: bytes, context: ReadContext, *, header_row: int, delimiter: str) -> Grid:
    """For a tool's reader. These are no guesses, and a reading that held them would pass the tool by."""
    chosen = context.reading
    context.settle(header_row=header_row, delimiter=delimiter)
    grid = read_delimited(content, context)
    context.settle(header_row=chosen.header_row, delimiter=chosen.delimiter)
    return grid


def _plain_numbers(
    sample: list[list[str]], width: int, context: ReadContext
) -> tuple[Decimal | None, set[int]]:
    """The decimal mark, if the sample settles it, and the columns that the C parser may read as numbers."""
    columns = [
        [row[i] for row in sample if i < len(row) and row[i] not in ("", *ALWAYS_MISSING)]
        for i in range(width)
    ]
    shown: set[Decimal] = set()
    for texts in columns:
        groups = list(by_shape(np.array(texts, dtype=object), np.arange(len(texts))))
        forms = [(group, form) for group in groups if (form := number_form(group.shape))]
        if len(forms) == len(groups):
            shown |= NumberColumn("", np.empty(0), forms, []).marks_shown()
    settled = context.reading.decimal or (next(iter(shown)) if len(shown) == 1 else None)
    mark = settled or ("." if context.reading.delimiter == "," and not shown else None)
    if mark == context.reading.delimiter:
        mark = None
    number = re.compile(rf"-?(0|[1-9][0-9]{{0,14}})([{mark or NO_MARK}][0-9]+)?([eE][-+]?[0-9]+)?")
    plain = {index for index, texts in enumerate(columns) if texts and all(map(number.fullmatch, texts))}
    if settled and any(settled in text for index in plain for text in columns[index]):
        context.decimal_seen = settled
    return mark, plain


def _parse(
    stream: io.BytesIO, width: int, mark: Decimal | None, plain: set[int], skipped: int, context: ReadContext
) -> list[Cells]:
    delimiter = context.reading.delimiter
    options: dict[str, Any] = {
        "sep": r"\s+" if delimiter == " " else delimiter,
        "header": None,
        "names": range(width),
        "dtype": {index: object for index in range(width - 1) if index not in plain},
        "decimal": mark or NO_MARK,
        "keep_default_na": False,
        "na_values": {index: ["", *ALWAYS_MISSING] for index in plain} | {width - 1: [""]},
        "skip_blank_lines": False,
        "skipinitialspace": True,
        "low_memory": False,
    }
    if pd.__version__.startswith(("2.", "3.0.")):  # their usual parser can be out in the last figure
        options["float_precision"] = "round_trip"
    parts: list[list[Cells]] = [[] for _ in range(width)]
    try:
        with pd.read_csv(stream, chunksize=max(CHUNK_CELLS // width, 100), **options) as chunks:
            for chunk in chunks:
                for part, (_, cells) in zip(parts, chunk.items(), strict=True):
                    part.append(_as_cells(cells))
    except pd.errors.ParserError as error:
        raise InputError(_explained(str(error), skipped, context)) from None
    return [np.concatenate(parts.pop(0) or [np.empty(0)]) for _ in range(width)]


def _as_cells(cells: pd.Series) -> Cells:
    values = cells.to_numpy()
    if values.dtype.kind == "f" or (values.dtype.kind == "i" and np.abs(values).max(initial=0) < 2**53):
        return values.astype(np.float64)
    if values.dtype != object or pd.api.types.infer_dtype(values) not in ("string", "empty"):
        values = as_text(cells).to_numpy(dtype=object)  # true and false, or integers too long for a float
    return tidied(values)


def _explained(error: str, skipped: int, context: ReadContext) -> str:
    if found := re.search(r"Expected \d+ fields in line (\d+), saw (\d+)", error):
        return too_many_cells(context, skipped + int(found[1]))
    if found := re.search(r"EOF inside string starting at row (\d+)", error):
        return (
            f"{context.name}, row {skipped + int(found[1]) + 1}: a quotation mark is opened and never closed."
        )
    return f"{context.name} cannot be read as a table: its rows differ too much in length."
