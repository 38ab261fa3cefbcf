"""The first release's steps from bytes to a table."""

from analysis.tables.first_release.summary_rows import summary_rows
from analysis.tables.first_release.totals import drop_labelled_totals
from analysis.tables.parsing import trimming
from analysis.tables.parsing.columns import type_columns
from analysis.tables.parsing.decoding import as_utf8
from analysis.tables.parsing.delimited import read_delimited
from analysis.tables.parsing.grid import ReadContext
from analysis.tables.parsing.records import is_json, read_json
from analysis.tables.parsing.transposing import turned_if_needed
from analysis.tables.parsing.workbook import is_workbook, read_workbook
from analysis.tables.read_options import Reading
from analysis.tables.table import Table


def read_by_first_rules(content: bytes, file_name: str, reading: Reading) -> Table:
    context = ReadContext(file_name, reading)
    if is_workbook(content):
        grid = read_workbook(content, context)
    else:
        content = as_utf8(content, context)
        grid = (
            read_json(content, context) if is_json(content, file_name) else read_delimited(content, context)
        )
    trimming.drop_all_but_data(grid, context)
    grid = turned_if_needed(grid, context)
    drops_totals = not reading.keep_totals and not context.reading.transposed
    if drops_totals:
        drop_labelled_totals(grid, context)
    frame, columns = type_columns(grid, context)
    if drops_totals and (rows := summary_rows(frame, context)):
        frame = frame.drop(index=rows)
        emptied = [c for c in columns if trimming.UNNAMED.fullmatch(c.name) and frame[c.name].isna().all()]
        columns = [column for column in columns if column not in emptied]
        frame = frame[[column.name for column in columns]]
    return Table(file_name, frame, tuple(columns), context.reading, tuple(context.notes), context.sheets)
