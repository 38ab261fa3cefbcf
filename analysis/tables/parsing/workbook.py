"""Cuts one sheet of an xlsx, xls or ods workbook into cells."""

import datetime
import io
from itertools import islice
from typing import Any

import numpy as np
from python_calamine import CalamineError, CalamineSheet, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from analysis.errors import InputError
from analysis.explain.wording import listed
from analysis.tables import limits
from analysis.tables.parsing.grid import Grid, ReadContext, as_cells, written
from analysis.tables.parsing.header import find_header
from analysis.tables.parsing.merged_cells import fill_merged_keys
from analysis.tables.parsing.spellings import is_value
from analysis.tables.parsing.workbook_marks import marks_in_sheet
from analysis.tables.parsing.workbook_size import check_workbook_size, check_xls_size, damaged
from analysis.tables.read_options import Ambiguous, Question, Reading
from analysis.tables.table import loose

ZIP, OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
SAMPLE_ROWS = 300


def is_workbook(content: bytes) -> bool:
    return content.startswith((ZIP, OLE))


def read_workbook(content: bytes, context: ReadContext) -> Grid:
    if content.startswith(ZIP):
        check_workbook_size(content, context.name)
    else:
        check_xls_size(content, context.name)
    try:
        with CalamineWorkbook.from_filelike(io.BytesIO(content)) as book:
            sheet = _choose_sheet(book, context)
            rows = sheet.to_python(skip_empty_area=False)
    except OverflowError:
        raise InputError(
            f"{context.name} has a cell formatted as a length of time that is far too large to be one. "
            "Correct it, or format it as a number."
        ) from None
    except BaseException as error:
        # The library is Rust, and its panics are not Exceptions.
        if isinstance(error, CalamineError) or type(error).__name__ == "PanicException":
            raise InputError(damaged(context.name)) from None
        raise
    context.settle(sheet=sheet.name)
    grid = grid_of_rows(rows, context)
    if not context.by_first_rules:
        marks = marks_in_sheet(content, sheet.name, context.name)
        context.error_cells += marks.errors
        fill_merged_keys(grid, sheet.merged_cell_ranges or marks.merges, context)
        _mend_long_durations(grid, rows, context)
    return grid


def _mend_long_durations(grid: Grid, rows: list[list[Any]], context: ReadContext) -> None:
    """Formatted as h:mm, 26 hours is stored as two in the morning of the spreadsheet's first day."""
    body = rows[len(rows) - len(grid.rows) :]
    for index, cells in enumerate(grid.columns):
        if cells.dtype != object or context.wants_as_text(grid.names[index]):
            continue
        days = [(at, row[index]) for at, row in enumerate(body) if isinstance(row[index], datetime.date)]
        if all(day.year == 1900 or (day.year, day.month, day.day) == (1899, 12, 31) for _, day in days):
            for position, day in days:
                moment = datetime.datetime.fromisoformat(day.isoformat())
                # Spreadsheets count a 29 February 1900, which never was.
                origin = datetime.datetime(1899, 12, 30 if moment.month > 2 and moment.year == 1900 else 31)
                cells[position] = cell_of(moment - origin)


def grid_of_rows(rows: list[list[Any]], context: ReadContext) -> Grid:
    """From rows of equal length."""
    limits.check_shape(len(rows) - 1, len(rows[0]) if rows else 0, context.name)
    header = find_header(_as_text(rows[: context.sample_size(SAMPLE_ROWS)]), context)
    body = rows[header.skip :]
    columns = [as_cells(cell_of(row[index]) for row in body) for index in range(len(rows[0]))]
    return Grid(header.names or [""] * len(columns), columns, np.arange(header.skip, len(rows)) + 1)


def cell_of(value: Any) -> str | float:
    """Numbers stay numbers. The rest becomes text that can be read in only one way."""
    if type(value) in (float, str):
        return value
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int):
        return float(value) if abs(value) <= 2**53 else str(value)
    if isinstance(value, datetime.timedelta):
        minutes, seconds = divmod(abs(value).total_seconds(), 60)
        return f"{'-' * (value.days < 0)}{minutes // 60:.0f}:{minutes % 60:02.0f}:{seconds:09.6f}"
    return "" if value is None else str(value)


def _as_text(rows: list[list[Any]]) -> list[list[str]]:
    return [[written(cell_of(value)).strip() for value in row] for row in rows]


def _choose_sheet(book: CalamineWorkbook, context: ReadContext) -> CalamineSheet:
    worksheets = [sheet for sheet in book.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
    context.sheets = names = tuple(sheet.name for sheet in worksheets)
    if (wanted := context.reading.sheet) is not None:
        found = [name for name in names if name == wanted] or [n for n in names if loose(n) == loose(wanted)]
        if not found:
            known = listed([f'"{name}"' for name in names], 20)
            raise InputError(f'{context.name} has no sheet "{wanted}". Its sheets are {known}.')
        sheet = book.get_sheet_by_name(found[0])
    else:
        shown = [sheet.name for sheet in worksheets if sheet.visible == SheetVisibleEnum.Visible]
        sheet = _fullest([book.get_sheet_by_name(name) for name in shown or names], context)
    if len(names) > 1:
        context.notes.append(f'This is the sheet "{sheet.name}", one of {len(names)}.')
    return sheet


def _fullest(sheets: list[CalamineSheet], context: ReadContext) -> CalamineSheet:
    """The sheet with most values, unless another could be mistaken for it."""
    tops = {
        sheet.name: _as_text(list(islice(sheet.iter_rows(), SAMPLE_ROWS))) for sheet in sheets if sheet.height
    }
    tops = {name: top for name, top in tops.items() if any(map(any, top))}
    if not tops:
        raise InputError(f"{context.name} is empty.")
    values = {name: sum(is_value(cell) for row in top for cell in row) for name, top in tops.items()}
    best = max((s for s in sheets if s.name in tops), key=lambda s: (values[s.name], s.height))
    headers = {name: _column_names(top, context) for name, top in tops.items()}
    if any(name != best.name and values[name] and headers[name] & headers[best.name] for name in tops):
        text = f"{context.name} has several sheets with columns of the same name."
        choices = tuple((s.name, f"{s.name}, {s.height:,} rows") for s in sheets if s.name in tops)
        raise Ambiguous(Question(text, "sheet", choices))
    return best


def _column_names(top: list[list[str]], context: ReadContext) -> set[str]:
    names = find_header(top, ReadContext(context.name, Reading())).names
    return {loose(name) for name in names if name} or {""}
