"""Takes out of a grid what is not data: empty rows and columns, comments, repeated headers and footers."""

import re
from collections import Counter

import numpy as np

from analysis.errors import InputError
from analysis.notes import NoteKind
from analysis.tables.parsing.footnotes import drop_footnotes
from analysis.tables.parsing.grid import Grid, ReadContext, blanks, written
from analysis.tables.parsing.spellings import is_comment, is_label, is_value
from analysis.tables.table import loose

FOOTER = re.compile(
    r"(sources?|notes?|generated|exported|printed|created|end of)\b|\*|©|\(?\d+ rows?\b", re.I
)
UNNAMED = re.compile(r"column \d+")
CLOSING_ROWS = 20


def drop_all_but_data(grid: Grid, context: ReadContext) -> None:
    drop_empty_rows(grid)
    require_rows(grid, context)
    drop_empty_columns(grid, context)
    drop_interruptions(grid, context)
    require_rows(grid, context)
    if not context.by_first_rules:
        drop_footnotes(grid, context)
    drop_footer(grid, context)


def require_rows(grid: Grid, context: ReadContext) -> None:
    if not len(grid.rows):
        raise InputError(f"{context.name} has no rows of data.")


def drop_empty_columns(grid: Grid, context: ReadContext) -> None:
    """Only those without a name. The others are named after their place in the file."""
    kept = [index for index, name in enumerate(grid.names) if name or not blanks(grid.columns[index]).all()]
    grid.names = _distinct([grid.names[index] or f"column {index + 1}" for index in kept], context)
    grid.columns = [grid.columns[index] for index in kept]


def _distinct(names: list[str], context: ReadContext) -> list[str]:
    """Each of a repeated name is numbered, so that asking for the bare name cannot pick the wrong one."""
    counts, seen, taken = Counter(names), Counter[str](), set(names)
    distinct = []
    for name in names:
        new = name
        while counts[name] > 1 and new in taken:
            seen[name] += 1
            new = f"{name} ({seen[name]})"
        taken.add(new)
        distinct.append(new)
    context.notes += [f'{counts[name]} columns are named "{name}", so they are numbered.' for name in seen]
    return distinct


def drop_empty_rows(grid: Grid) -> None:
    empty = np.arange(len(grid.rows))
    for cells in sorted(grid.columns, key=lambda cells: cells.dtype == object):
        empty = empty[blanks(cells[empty])]
    grid.drop(empty)


def drop_interruptions(grid: Grid, context: ReadContext) -> None:
    """Comment lines, and the header again where files have been joined."""
    first = grid.columns[0]
    if first.dtype != object:
        return
    openings = ("#", "//", "% ", "```", grid.names[0])
    suspects = [at for at, cell in enumerate(first) if type(cell) is str and cell.startswith(openings)]
    if len(suspects) > len(first) / 2 > 10:
        return
    names = [loose(name) for name in grid.names]
    comments, headers = [], []
    for position in suspects:
        cells = [written(cell) for cell in grid.row(position)]
        if is_comment(cells[0]) and (context.reading.delimiter == " " or not any(map(is_value, cells))):
            comments.append(position)
        elif (
            all(not cell or loose(cell) == name for cell, name in zip(cells, names, strict=True))
            and cells[-1]
        ):
            headers.append(position)
    context.left_out(grid.rows[comments], "a comment", NoteKind.NOT_DATA)
    context.left_out(grid.rows[headers], "the header again", NoteKind.NOT_DATA)
    grid.drop(comments + headers)


def drop_footer(grid: Grid, context: ReadContext) -> None:
    start = len(grid.rows)
    while start > max(1, len(grid.rows) - CLOSING_ROWS) and _is_only_words(grid, start - 1):
        start -= 1
    for position in range(start, len(grid.rows)):
        if _opens_footer(grid, position, context):
            context.left_out(grid.rows[position:], "notes under the table", NoteKind.NOT_DATA)
            grid.drop(range(position, len(grid.rows)))
            return


def _is_only_words(grid: Grid, position: int) -> bool:
    first, *others = (written(cell) for cell in grid.row(position))
    return is_label(first) and (not any(map(is_value, others)) or bool(FOOTER.match(first)))


def _opens_footer(grid: Grid, position: int, context: ReadContext) -> bool:
    first, *others = (written(cell) for cell in grid.row(position))
    apart = grid.rows[position] > grid.rows[position - 1] + 1
    under_values = is_value(written(grid.columns[0][position - 1]))
    if any(others) and context.reading.delimiter != " ":
        return bool(FOOTER.match(first) and (under_values or (apart and not all(others))))
    is_sentence = " " in first or any(others)
    return bool(
        (FOOTER.match(first) and is_sentence) or (others and (apart or (under_values and is_sentence)))
    )
