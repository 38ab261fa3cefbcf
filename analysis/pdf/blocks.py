"""Panels, quotations, lists, tiles and charts, each as strips of a given width."""

import math
from collections.abc import Sequence

from msgspec.structs import replace

from analysis.charts.drawing import draw
from analysis.charts.palette import ACCENT, AMBER, BAD, GOOD, RULE, WASH, tint
from analysis.charts.rows import split_rows
from analysis.charts.spec import Chart
from analysis.pdf import text
from analysis.pdf.strips import (
    Figure,
    Fill,
    Strip,
    backed,
    beside,
    gap,
    height_of,
    indented,
    joined,
    kept,
    overlaid,
)
from analysis.pdf.text import Setter

OUTLOOKS = {
    "good": (GOOD, "✓"),
    "bad": (BAD, "×"),
    "open": (AMBER, "?"),
    "limited": (AMBER, "!"),
    "plain": (ACCENT, ""),
}
INSET = 13
TILE_GAP = 8
CHART_SCALE = 0.7  # points to a chart unit, which sets its text at about 9 points
CHART_HEIGHT = 165
PAIR_GAP, PAIR_HEIGHT = 18, 150
CAUTION_FILL = "#fdf7e8"
CHART_ROWS = 12  # more rows than this may not fit on a page


def verdict_panel(
    setter: Setter, outlook: str, verdict: str, sentence: str, label: str, width: float
) -> list[Strip]:
    colour, _ = OUTLOOKS[outlook]
    room = width - 2 * INSET
    strips = kept(setter.lines(label, text.CELL_HEADING, room))
    strips += _verdict(setter, outlook, verdict, sentence, room)
    return _panel(strips, colour, tint(colour, 0.07), width, 8)


def finding(
    setter: Setter, question: str, outlook: str, answer: str, sentence: str, width: float
) -> list[Strip]:
    heading = kept([gap(3), *setter.lines(question, text.HEADINGS[2], width), gap(1)])
    return heading + _verdict(setter, outlook, answer, sentence, width)


def _verdict(setter: Setter, outlook: str, verdict: str, sentence: str, width: float) -> list[Strip]:
    colour, sign = OUTLOOKS[outlook]
    style = replace(text.VERDICT, colour=colour)
    hang = 15 if sign else 0
    columns = [setter.lines(sign, style, width), setter.lines(verdict, style, width - hang, hang)]
    strips = kept(beside(columns))
    if sentence:
        strips += [gap(2, keep=True), *setter.lines(sentence, text.BODY, width)]
    return strips


def aside(setter: Setter, words: str, label: str, width: float, *, caution: bool) -> list[Strip]:
    colour, fill = (AMBER, CAUTION_FILL) if caution else (RULE, WASH)
    style = replace(text.CELL, bold=True, colour=AMBER if caution else text.CELL.colour)
    hang = min(setter.extent(label, style)[1], 110) + 8 if label else 0
    columns = [
        setter.lines(label, style, 110),
        setter.lines(words, text.CELL, width - 2 * INSET - hang, hang),
    ]
    return _panel(beside(columns), colour, fill, width, 5)


def cautions(setter: Setter, items: Sequence[str], width: float) -> list[Strip]:
    if len(items) < 2:
        return aside(setter, items[0], "Caution", width, caution=True) if items else []
    label = setter.lines("Cautions", replace(text.CELL, bold=True, colour=AMBER), width)
    strips = [*kept([*label, gap(2)]), *bullets(setter, items, text.CELL, width - 2 * INSET)[:-1]]
    return _panel(strips, AMBER, CAUTION_FILL, width, 5)


def quotation(setter: Setter, words: str, attribution: str, width: float) -> list[Strip]:
    strips = setter.lines(words, text.BODY, width - 2 * INSET)
    if attribution:
        strips[-1:] = kept([*strips[-1:], gap(2)])
        strips += setter.lines(f"— {attribution}", text.SMALL, width - 2 * INSET)
    return backed(indented(strips, INSET), (2, RULE))


def bullets(setter: Setter, items: Sequence[str], style: text.Style, width: float) -> list[Strip]:
    strips: list[Strip] = []
    dot = setter.lines("•", style, INSET, 2)[0]
    for item in items:
        first, *rest = setter.lines(item, style, width - INSET, INSET) or [gap(style.leading)]
        strips += [replace(first, items=dot.items + first.items), *rest, gap(2.5)]
    return strips


def tiles(setter: Setter, figures: Sequence[tuple[str, str]], width: float) -> list[Strip]:
    across = math.ceil(len(figures) / math.ceil(len(figures) / 4)) if figures else 1
    pitch = (width + TILE_GAP) / across
    room = pitch - TILE_GAP - 20
    strips: list[Strip] = []
    for start in range(0, len(figures), across):
        columns = []
        for n, (label, value) in enumerate(figures[start : start + across]):
            size = text.FIGURE.size * min(1, room / max(setter.extent(value, text.FIGURE)[1], 1))
            lines = setter.lines(value, replace(text.FIGURE, size=max(size, 11)), room)
            columns.append(
                indented([gap(7), *lines, *setter.lines(label, text.SMALL, room), gap(8)], n * pitch + 10)
            )
        for strip in beside(columns):
            fills = (Fill(n * pitch, 0, pitch - TILE_GAP, strip.height, WASH) for n in range(len(columns)))
            strips.append(replace(strip, items=(*fills, *strip.items)))
        strips.append(gap(TILE_GAP))
    return strips[:-1]


def chart_strips(
    setter: Setter,
    chart: Chart,
    width: float,
    tallest: float,
    *,
    height: float | None = None,
    small: bool = False,
) -> list[Strip]:
    """The title and the drawing. Rows too many for one page go on in further drawings on the same axis."""
    scale = CHART_SCALE * (0.85 if small else 1)
    title = setter.lines(chart.title, text.CELL_HEADING if small else text.CAPTION, width)
    strips = kept([*title, gap(3)])
    drawings = [draw(chart, width / scale, height and height / scale, runs=setter.fonts.runs)]
    room = tallest - min(height_of(strips), 60)
    if drawings[0].height * scale > room and chart.y.categories:
        drawings = [
            draw(part, width / scale, runs=setter.fonts.runs) for part in split_rows(chart, CHART_ROWS)
        ]
    for drawing in drawings:
        fitted = min(scale, room / drawing.height)
        strips.append(Strip(drawing.height * fitted, (Figure(0, 0, drawing, fitted),)))
    return strips


def suits_half_a_page(chart: Chart) -> bool:
    return len(chart.x.categories) <= 12 and len(chart.y.categories) <= 6


def chart_pair(setter: Setter, charts: Sequence[Chart], width: float) -> Strip:
    half = (width - PAIR_GAP) / 2
    columns = []
    for n, chart in enumerate(charts):
        height = None if chart.y.categories else PAIR_HEIGHT
        drawn = chart_strips(setter, chart, half, 2 * PAIR_HEIGHT, height=height, small=True)
        summary = setter.lines(setter.shortened(chart.summary, text.SMALL, 12 * half), text.SMALL, half)
        columns.append(joined(indented([*drawn, gap(4), *summary], n * (half + PAIR_GAP))))
    return overlaid(columns)


def _panel(strips: list[Strip], bar: str, fill: str, width: float, padding: float) -> list[Strip]:
    strips[-1:] = kept(strips[-1:])
    return backed([gap(padding, keep=True), *indented(strips, INSET), gap(padding)], (width, fill), (3, bar))
