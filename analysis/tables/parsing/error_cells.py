"""Cells in which a spreadsheet's formula failed. They are read as blanks, but never in silence."""

import re

import numpy as np

from analysis.explain.wording import count, listed
from analysis.notes import Note, NoteKind
from analysis.tables.parsing.grid import Grid, ReadContext

ERROR = re.compile(rb"#(?:DIV/0!|N/A|VALUE!|REF!|NUM!|NULL!|NAME\?|NV|N/B)(?!\w)", re.I)


def find_in_text(content: bytes, context: ReadContext) -> None:
    """In the text itself, since the parser of long files turns some of them into blanks as it goes."""
    row, searched = 1, 0
    for found in ERROR.finditer(content) if b"#" in content else ():
        between = content[searched : found.start()]
        row, searched = row + between.count(b"\n"), found.start()
        context.error_cells.append((row, found[0].decode()))


def note_error_cells(grid: Grid, context: ReadContext) -> None:
    """Those in rows that were left out do not matter."""
    cells = context.error_cells
    if cells and not context.reading.transposed:
        is_kept = np.isin([row for row, _ in cells], grid.rows)
        cells = [cell for cell, kept in zip(cells, is_kept, strict=True) if kept]
    if not cells:
        return
    rows = [str(row) for row in dict.fromkeys(row for row, _ in cells)]
    shown = listed(list(dict.fromkeys(text for _, text in cells)))
    where = f"{'row' if len(rows) == 1 else 'rows'} {listed(rows)}"
    text = f"Left out {count(len(cells), 'cell')} where a formula failed ({shown}), in {where}."
    context.notes.append(Note(text, NoteKind.LEFT_OUT))
