"""Tables: columns sized to their contents, numbers to the right, the header repeated on each page."""

import re
from collections.abc import Iterator, Sequence
from itertools import accumulate, zip_longest

from msgspec import Struct
from msgspec.structs import replace

from analysis.charts.palette import MUTED
from analysis.explain.explanation import FigureTable
from analysis.pdf.strips import (
    KEPT_WHOLE,
    Strip,
    beside,
    gap,
    height_of,
    indented,
    joined,
    kept,
    overlaid,
    rule,
)
from analysis.pdf.text import CAPTION, CELL, CELL_HEADING, CELL_NAME, SMALL, Setter

GUTTER = 12
PADDING = 3
FOLDED_ROWS = range(6, 31)
_FIGURE = r"[-−+±<>≤≥≈£$€ ]*(?:\d[\d,.:]*(?:e[-−+]?\d+)?|∞)%?"
NUMBER = re.compile(rf"{_FIGURE}(?: (?:to|of|±|/) {_FIGURE})?(?: \([^()]{{1,24}}\)| \S{{1,8}})?")
BLANKS = ("", "-", "–", "—", "n/a")


class Column(Struct, frozen=True):
    heading: str
    cells: Sequence[str]
    numeric: bool
    # Widths at which no word is cut, no cell wraps, and the heading does not wrap either.
    widths: tuple[float, float, float]


def table_strips(setter: Setter, table: FigureTable, width: float) -> list[Strip]:
    texts = zip_longest(table.columns, *table.rows, fillvalue="")
    columns = [_column(setter, text[0], text[1:], width, first=n == 0) for n, text in enumerate(texts)]
    strips = kept(setter.lines(table.title, CAPTION, width))
    if folded := _folded(setter, columns, width):
        strips.append(folded)
    else:
        for n, part in enumerate(_parts(columns, width)):
            strips += [gap(10)] if n else []
            strips += _grid(setter, part, width)
    if table.note:
        strips[-1:] = kept(strips[-1:])
        strips += [gap(4, keep=True), *setter.lines(table.note, SMALL, width)]
    return strips


def fact_strips(
    setter: Setter, facts: Sequence[tuple[str, str]], width: float, *, figures: bool
) -> list[Strip]:
    """Names beside values. Figures stand at the right edge and leave the names most of the room."""
    if not facts:
        return []
    if figures:
        split = width - GUTTER - min(max(setter.extent(value, CELL)[1] for _, value in facts), width * 0.5)
    else:
        split = min(max(90, *(setter.extent(name, CELL_NAME)[1] for name, _ in facts)), width * 0.32)
    strips = [replace(rule(width), keep=True)]
    for n, (name, value) in enumerate(facts):
        values = setter.lines(value, CELL, width - split - GUTTER, split + GUTTER, right=figures)
        row = _row([setter.lines(name, CELL_NAME, split), values], rule(width), 1.5 if figures else PADDING)
        strips += _held(row, n, len(facts))
    return strips


def _column(setter: Setter, heading: str, cells: Sequence[str], room: float, *, first: bool) -> Column:
    extents = [setter.extent(cell, CELL) for cell in cells] or [(0, 0)]
    word, line = max(extent[0] for extent in extents), max(extent[1] for extent in extents)
    filled = [cell for cell in cells if cell not in BLANKS]
    numeric = (
        not first and line < room / 2 and 2 * sum(bool(NUMBER.fullmatch(c)) for c in filled) >= len(filled)
    )
    heading_word, heading_line = setter.extent(heading, CELL_HEADING)
    least = min(max(line if numeric else max(word, min(line, 70)), heading_word, 10), room * 0.3)
    return Column(heading, cells, numeric, (least, max(least, line), max(least, line, heading_line)))


def _folded(setter: Setter, columns: list[Column], width: float) -> Strip | None:
    """A narrow list of names and values goes in two halves, side by side."""
    half = width / 2 - GUTTER
    if len(columns) != 2 or len(columns[0].cells) not in FOLDED_ROWS:
        return None
    if sum(column.widths[2] for column in columns) + GUTTER > half:
        return None
    middle = (len(columns[0].cells) + 1) // 2
    left, right = (
        _grid(setter, [replace(column, cells=column.cells[rows]) for column in columns], half)
        for rows in (slice(middle), slice(middle, None))
    )
    folded = overlaid([joined(left), joined(indented(right, width - half))])
    return folded if folded.height <= 2 * KEPT_WHOLE else None


def _parts(columns: list[Column], width: float) -> Iterator[list[Column]]:
    """A table too wide for the page goes on below, with its first column again."""
    part = columns[:1]
    for column in columns[1:]:
        if sum(other.widths[0] + GUTTER for other in part) + column.widths[0] > width:
            yield part
            part = columns[:1]
        part.append(column)
    if part:
        yield part


def _share_out(columns: list[Column], room: float) -> list[float]:
    """Meets the smallest wants first, so that only the longest text wraps."""
    widths = [column.widths[0] for column in columns]
    for stage in (1, 2):
        wants = sorted((column.widths[stage] - widths[n], n) for n, column in enumerate(columns))
        for served, (want, n) in enumerate(wants):
            widths[n] += min(want, (room - sum(widths)) / (len(wants) - served))
    spare = (room - sum(widths)) / len(widths)
    return [width + spare for width in widths]


def _grid(setter: Setter, columns: list[Column], width: float) -> list[Strip]:
    widths = _share_out(columns, width - GUTTER * (len(columns) - 1))
    places = list(zip(columns, widths, accumulate((w + GUTTER for w in widths), initial=0.0), strict=False))
    for n, (column, room, x) in enumerate(places):
        if n and columns[n - 1].numeric and not column.numeric:  # or the two would read as one
            shift = min(max(room - column.widths[2], 0), GUTTER)
            places[n] = (column, room - shift, x + shift)
    headings = [setter.lines(c.heading, CELL_HEADING, w, x, right=c.numeric) for c, w, x in places]
    depth = max(map(height_of, headings))
    if depth <= KEPT_WHOLE:
        headings = [[gap(depth - height_of(lines)), *lines] for lines in headings]
    head = _row(headings, rule(width, MUTED, 0.8))
    header = head[0] if len(head) == 1 else None
    strips = kept(head)
    count = len(columns[0].cells)
    for n in range(count):
        cells = [setter.lines(c.cells[n], CELL, w, x, right=c.numeric) for c, w, x in places]
        strips += (replace(s, header=header) for s in _held(_row(cells, rule(width)), n, count))
    return strips if count else head


def _held(row: list[Strip], n: int, count: int) -> list[Strip]:
    """A short table stays whole, and a longer one leaves no row alone on a page."""
    held = n < count - 1 and (count <= 6 or n in (0, count - 2))
    return kept(row) if held and len(row) == 1 and row[0].height < 50 else row


def _row(cells: list[list[Strip]], under: Strip, padding: float = PADDING) -> list[Strip]:
    lines = beside(cells)
    lines[0] = joined([gap(padding), lines[0]])
    lines[-1] = joined([lines[-1], gap(padding), under])
    return lines
