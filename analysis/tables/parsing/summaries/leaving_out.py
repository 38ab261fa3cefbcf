"""Takes totals and other summaries out of a grid. Counted as data, they would bias every result."""

import numpy as np
import pandas as pd

from analysis.explain.wording import listed
from analysis.tables.parsing.grid import Grid, ReadContext, as_cells, blanks
from analysis.tables.parsing.summaries.finder import Finder
from analysis.tables.parsing.summaries.survey import Positions, Surveyed, survey
from analysis.tables.parsing.summaries.wild_rows import wild_rows
from analysis.tables.parsing.trimming import UNNAMED
from analysis.tables.read_options import Ambiguous, Question
from analysis.tables.table import as_texts

WHY = "a total or other summary, not data"
WILD = "wildly unlike the other rows, so perhaps a total or a slip"
LONG = 20_000  # rows. A longer table is searched throughout only if its ends give cause
END, FRAME_END = 2_000, 500
MOST_COLUMNS = 60


def drop_summaries(grid: Grid, context: ReadContext) -> None:
    """Raises Ambiguous if some rows could be either, and the reading does not say which."""
    if len(grid.rows) > LONG and not _ends_give_cause(grid, context):
        return
    found = Finder(_surveyed(grid, context)).search()
    keep = context.reading.keep_totals
    if keep:
        context.doubt(grid.rows[found.sure], "kept as you asked, but seemingly a total or other summary")
        return
    if keep is None and found.unsure.any():
        raise Ambiguous(_question(grid.rows[found.unsure].tolist(), context))
    summaries = np.flatnonzero(found.sure | found.unsure)
    context.left_out(grid.rows[summaries], WHY)
    grid.drop(summaries)
    if len(summaries):
        _drop_emptied_columns(grid)


def name_wild_rows(grid: Grid, context: ReadContext) -> None:
    if context.reading.keep_totals:
        return  # a person has said that such rows are data
    ends = _ends(grid)
    wild = wild_rows(_surveyed(grid, context, ends))
    context.doubt(grid.rows[ends][wild], WILD)


def doubt_summaries(frame: pd.DataFrame, context: ReadContext) -> None:
    """For a table that a program handed over. No row is taken out, but those at its ends may be named."""
    ends = frame if len(frame) <= 2 * FRAME_END else pd.concat([frame[:FRAME_END], frame[-FRAME_END:]])
    names = list(ends.columns[:MOST_COLUMNS])
    cells = [ends[n].to_numpy() if ends[n].dtype.kind == "f" else as_cells(as_texts(ends[n])) for n in names]
    grid = Grid(names, cells, ends.index.to_numpy())
    columns = _surveyed(grid, context)
    found = Finder(columns).search()
    if (is_summary := found.sure | found.unsure).any():
        context.doubt(grid.rows[is_summary], "used as data, but seemingly a total or other summary")
    else:
        context.doubt(grid.rows[wild_rows(columns)], WILD)


def _ends(grid: Grid) -> Positions:
    size = len(grid.rows)
    return np.arange(size) if size <= 2 * END else np.r_[0:END, size - END : size]


def _surveyed(grid: Grid, context: ReadContext, rows: Positions | slice = slice(None)) -> list[Surveyed]:
    columns = list(zip(grid.names, grid.columns, strict=True))
    if len(columns) > MOST_COLUMNS:
        columns = columns[: MOST_COLUMNS - 2] + columns[-2:]
    return [survey(name, cells[rows], context.reading.missing or ()) for name, cells in columns]


def _ends_give_cause(grid: Grid, context: ReadContext) -> bool:
    columns = _surveyed(grid, context, _ends(grid))
    found = Finder(columns).search()
    is_marked = found.sure.any() or found.unsure.any() or found.signed[[0, -1]].any()
    return bool(is_marked or len(wild_rows(columns)))


def _question(rows: list[int], context: ReadContext) -> Question:
    numbers = listed([str(row) for row in rows])
    if len(rows) == 1:
        text = f"{context.name}, row {numbers} may be a total or other summary of the rest, and not data."
        return Question(text, "keep_totals", (("false", "it is a total"), ("true", "it is data")))
    text = f"{context.name}, rows {numbers} may be totals or other summaries of the rest, and not data."
    return Question(text, "keep_totals", (("false", "they are summaries"), ("true", "they are data")))


def _drop_emptied_columns(grid: Grid) -> None:
    """Such as the unnamed column in which JaamSim puts each mean's interval."""
    for index in reversed(range(len(grid.names))):
        if UNNAMED.fullmatch(grid.names[index]) and blanks(grid.columns[index]).all() and len(grid.names) > 1:
            del grid.names[index], grid.columns[index]
