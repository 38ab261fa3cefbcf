"""Gridlines and the labels along each axis."""

import math
import re
from collections.abc import Iterator

from analysis.charts.labels import one_line, shorten, text_width, wrap
from analysis.charts.marks import LINE_HEIGHT, Mark, Path, Text
from analysis.charts.palette import INK, MUTED, RULE, tint
from analysis.charts.plot import Plot

DATE = re.compile(r"\d{4}-\d\d-\d\d")
SLANT = 40


def grid(plot: Plot) -> Iterator[Mark]:
    if plot.rows:
        places = [plot.across(at) for at, _ in plot.x.ticks]
        yield Path([[(x, plot.top), (x, plot.bottom)] for x in places], RULE)
    else:
        places = [plot.down(at) for at, _ in plot.y.ticks]
        yield Path([[(plot.left, y), (plot.right, y)] for y in places], RULE)


def baseline(plot: Plot) -> Path:
    y = plot.down(0) if not plot.rows and plot.y.low < 0 < plot.y.high else plot.bottom
    return Path([[(plot.left, y), (plot.right, y)]], tint(MUTED, 0.8))


def side_labels(plot: Plot, room: float) -> Iterator[Text]:
    pitch = (plot.bottom - plot.top) / max(len(plot.y.ticks), 1)
    most_lines = max(1, min(3, int(pitch / 14))) if plot.rows else 1
    for at, label in plot.y.ticks[:: math.ceil(14 / pitch)]:
        lines = wrap(label, room, most_lines)
        for n, line in enumerate(lines):
            y = plot.down(at) + 4.5 + (n - (len(lines) - 1) / 2) * 14
            yield Text(plot.left - 8, y, line, "end", INK if plot.rows else MUTED)


def foot_labels(plot: Plot, width: float, *, categories: bool) -> tuple[list[Mark], float]:
    """Marks below the plot, and their height. Labels wrap, slant or thin out, whichever first fits."""
    ticks = [(plot.across(at), one_line(label)) for at, label in plot.x.ticks]
    slot = ticks[1][0] - ticks[0][0] if len(ticks) > 1 else plot.right - plot.left
    widest = max((text_width(label) for _, label in ticks), default=0)
    # Dates can be read from their neighbours, so they thin out sooner than slant.
    are_dates = all(DATE.match(label) for _, label in ticks)
    if categories and widest > slot - 4 and not are_dates:
        wrapped = [(x, wrap(label, slot - 4, 3)) for x, label in ticks[:40]]
        if [" ".join(lines) for _, lines in wrapped] == [label for _, label in ticks]:
            marks: list[Mark] = [
                Text(x, plot.bottom + 18 + n * 14, line, "middle")
                for x, lines in wrapped
                for n, line in enumerate(lines)
            ]
            return marks, 10 + 14 * max(len(lines) for _, lines in wrapped)
        if slot >= 19 and widest > 44:
            return _slanted(ticks, plot.bottom)
    least = (min(widest, 110) + (4 if widest <= slot - 4 else 10)) / slot
    every = next((n for n in (1, 2, 3, 4, 6, 7, 12) if n >= least), math.ceil(least))
    shown = [(x, shorten(label, max(110, slot - 4))) for x, label in ticks[::every]]
    marks = [Path([[(x, plot.bottom), (x, plot.bottom + 4)] for x, _ in shown], tint(MUTED, 0.8))]
    taken_up_to = -math.inf
    for x, label in shown:
        half = text_width(label) / 2
        middle = min(max(x, half), width - half)
        # The last label is moved in to fit, which can put it on top of its neighbour.
        if middle >= x or middle - half >= taken_up_to:
            marks.append(Text(middle, plot.bottom + 19, label, "middle"))
        taken_up_to = middle + half
    return marks, LINE_HEIGHT + 8


def _slanted(ticks: list[tuple[float, str]], bottom: float) -> tuple[list[Mark], float]:
    angle = math.radians(SLANT)
    labels = [
        Text(x + 4, bottom + 14, shorten(label, min(120, x / math.cos(angle))), "end", slant=SLANT)
        for x, label in ticks
    ]
    return [*labels], 20 + math.sin(angle) * max(text_width(label.text) for label in labels)
