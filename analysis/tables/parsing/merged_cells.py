"""A key that is merged down several rows of a sheet is stored only in the first of them."""

import re
from collections import defaultdict
from collections.abc import Iterable

import numpy as np

from analysis.tables.parsing.grid import Grid, ReadContext, blanks, written
from analysis.tables.parsing.spellings import is_value
from analysis.tables.parsing.value_headers import is_date

Merge = tuple[tuple[int, int], tuple[int, int]]  # the first and last cell, as row and column from 0
NAMES_A_KEY = re.compile(
    r"\W*(rep\w*|run|seed|scenario|trial|iteration|day|date|week|month|year|shift|period|hour|\w* ?id)"
    r"([ _]?(no|nr|number|id|#))?\W*",
    re.I,
)


def fill_merged_keys(grid: Grid, merges: Iterable[Merge], context: ReadContext) -> None:
    """A merged figure, such as a day's total, is not repeated: a sum would count it in every row."""
    if not len(grid.rows):
        return
    filled = [~blanks(cells) for cells in grid.columns]
    has_cells = np.any(filled, axis=0)
    first_column = next((index for index, each in enumerate(filled) if each.any()), 0)
    spans: dict[int, list[tuple[int, int]]] = defaultdict(list)
    for (top, index), (bottom, _) in merges:
        start, end = top + 1 - grid.rows[0], min(bottom + 2 - grid.rows[0], len(grid.rows))
        if (
            0 <= start < end - 1
            and index < len(filled)
            and filled[index][start]
            and has_cells[start + 1 : end].any()
        ):
            spans[index].append((start, end))
    for index, found in sorted(spans.items()):
        cells, name = grid.columns[index], grid.names[index] or f"column {index + 1}"
        text = written(cells[found[0][0]])
        if index == first_column or NAMES_A_KEY.fullmatch(name) or is_date(text) or not is_value(text):
            for start, end in found:
                cells[start:end][has_cells[start:end]] = cells[start]
            context.notes.append(
                f'Column "{name}" has merged cells. Each gives its value to every row it spans.'
            )
        else:
            context.notes.append(f'Column "{name}" has merged figures. Each counts once, in its first row.')


def doubt_keys_written_once(grid: Grid, context: ReadContext) -> None:
    """As merged cells are once the sheet has been saved as CSV, and as a pivot table writes its keys."""
    for name, cells in zip(grid.names[:2], grid.columns[:2], strict=False):
        if not (NAMES_A_KEY.fullmatch(name) or is_date(written(cells[0]))):
            continue
        is_blank = blanks(cells[:1000])
        if not is_blank[0] and is_blank.mean() >= 0.4 and (~is_blank).sum() > 1:
            context.doubt(
                grid.rows[:1000][is_blank],
                f'blank in "{name}", as under a merged cell. If the value above applies, fill it down',
            )
