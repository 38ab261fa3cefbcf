"""PTV Vissim's attribute files (.att).

After "$VISION" and comments that begin with a star, a line "$TABLE:NAME;NAME" heads each table. Vissim adds
rows for the average, deviation and extremes over runs, and over intervals, with a word in place of the key.
"""

import re

import numpy as np
import pandas as pd

from analysis.errors import InputError
from analysis.tables.parsing import trimming
from analysis.tables.parsing.delimited import read_known_layout
from analysis.tables.parsing.grid import Cells, Grid, ReadContext, written
from analysis.tables.parsing.summaries.survey import Mask
from analysis.tables.read_options import Ambiguous, Question, Reading
from analysis.tables.table import loose

HEADING = re.compile(rb"^\$(\w+):", re.M)
KEYS = {"simrun": re.compile(r"\d*"), "timeint": re.compile(r"[\d\s.,:-]*")}


def recognises(head: str, reading: Reading) -> bool:
    return head.startswith("$VISION")


def read(content: bytes, context: ReadContext) -> Grid:
    headings = list(HEADING.finditer(content))
    chosen = _chosen(headings, context)
    end = next((each.start() for each in headings if each.start() > chosen.start()), len(content))
    table = re.sub(rb"(?m)^\*.*", b"", content[chosen.end() : end])
    above = content.count(b"\n", 0, chosen.start())
    delimiter = "\t" if b"\t" in table.partition(b"\n")[0] else ";"
    context.notes.append("This is a table from Vissim.")
    # Empty lines keep the rows' numbers.
    grid = read_known_layout(b"\n" * above + table, context, header_row=above + 1, delimiter=delimiter)
    context.other_names[grid.names[0]] = chosen[0].decode() + grid.names[0]
    trimming.drop_empty_rows(grid)
    _drop_summaries(grid, context)
    return grid


def _chosen(headings: list[re.Match[bytes]], context: ReadContext) -> re.Match[bytes]:
    if not headings:
        raise InputError(f"{context.name} is from Vissim, but holds no table.")
    if len(headings) == 1:
        return headings[0]
    context.sheets = names = tuple(heading[1].decode() for heading in headings)
    for heading, name in zip(headings, names, strict=True):
        if loose(name) == loose(context.reading.sheet or ""):
            return heading
    choices = tuple((name, name.lower()) for name in names)
    raise Ambiguous(Question(f"{context.name} holds several tables.", "sheet", choices))


def _drop_summaries(grid: Grid, context: ReadContext) -> None:
    is_summary = np.zeros(len(grid.rows), bool)
    for name, cells in zip(grid.names, grid.columns, strict=True):
        if key := KEYS.get(loose(name)):
            is_summary |= _unlike(cells, key)
    if is_summary.all() or context.reading.keep_totals:
        context.doubt(grid.rows[is_summary], "Vissim's summary of runs or intervals, not the runs themselves")
    else:
        context.left_out(grid.rows[is_summary], "Vissim's summary of runs or intervals")
        grid.drop(np.flatnonzero(is_summary))


def _unlike(cells: Cells, key: re.Pattern[str]) -> Mask:
    codes, distinct = pd.factorize(cells)
    return np.array([*(not key.fullmatch(written(cell)) for cell in distinct), False])[codes]
