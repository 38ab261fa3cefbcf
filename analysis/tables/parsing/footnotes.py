"""Notes written directly under the data, with no empty row between."""

import re

from analysis.notes import NoteKind
from analysis.tables.parsing.grid import Grid, ReadContext, written
from analysis.tables.parsing.spellings import is_label, is_value

HEADING = re.compile(
    r"\W*((foot)?notes?|sources?|remarks?|comments?|key|anmerkungen|quellen?)\s*(:.*)?", re.I
)
MOST_ROWS = 200
WORDS_IN_A_SENTENCE = 7


def rows_before_notes(top: list[list[str]]) -> int:
    """Notes may be longer than a short table, and must not be taken for it when its header is looked for."""
    rows_of_values = 0
    for index, cells in enumerate(top[:MOST_ROWS]):
        if rows_of_values > 1 and cells and HEADING.fullmatch(cells[0]) and not any(cells[1:]):
            has_table_below = any(sum(map(is_value, later[1:])) for later in top[index:MOST_ROWS])
            return len(top) if has_table_below else index
        rows_of_values += any(map(is_value, cells[:10]))
    return len(top)


def drop_footnotes(grid: Grid, context: ReadContext) -> None:
    start = len(grid.rows)
    while start > max(1, len(grid.rows) - MOST_ROWS) and _has_no_figures(grid, start - 1):
        start -= 1
    if not any(is_value(written(cell)) for cell in grid.row(start - 1)):
        return  # a table of words
    for position in range(start, len(grid.rows)):
        if _opens_notes(grid, position):
            context.left_out(grid.rows[position:], "notes under the table", NoteKind.NOT_DATA)
            grid.drop(range(position, len(grid.rows)))
            return


def _has_no_figures(grid: Grid, position: int) -> bool:
    """A note may have its number in the first cell."""
    first, *others = (written(cell) for cell in grid.row(position))
    if any(map(is_value, others)):
        return False
    return not is_value(first) or (len(first) < 4 and any(" " in cell for cell in others))


def _opens_notes(grid: Grid, position: int) -> bool:
    filled = [(index, text) for index, cell in enumerate(grid.row(position)) if (text := written(cell))]
    index, text = filled[0]
    if len(filled) > 1 or not is_label(text):
        return False
    if HEADING.fullmatch(text):
        return True
    under_a_key = index == 0 and is_value(written(grid.columns[0][position - 1]))
    return len(grid.columns) > 1 and (
        len(text.split()) >= WORDS_IN_A_SENTENCE or (under_a_key and " " in text)
    )
