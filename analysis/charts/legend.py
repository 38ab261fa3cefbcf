"""The key above a chart, and the reference lines and bands that it or a label names."""

from collections.abc import Iterator, Sequence

from analysis.charts.labels import one_line, shorten, text_width
from analysis.charts.marks import LINE_HEIGHT, Mark, Path, Text, box
from analysis.charts.palette import INK, MUTED, tint
from analysis.charts.plot import Plot
from analysis.charts.series_styles import Look
from analysis.charts.spec import Chart, Guide, Series

SWATCH = 24
KEY_LINE = 20
GUIDE_DASHES = ((4, 3), (1.5, 2.5), (10, 3), ())


def legend(chart: Chart, looks: Sequence[Look], width: float) -> tuple[list[Mark], float]:
    """Marks and their height. Bands and level guides are named here, where a label covers no data."""
    guides = [g for g in chart.guides if g.label and (g.axis == "y" or g.until is not None)]
    entries: dict[object, tuple[Series | Guide, Look | None]] = {}
    if len(chart.series) > 1 or guides:
        entries |= {
            (s.label, look): (s, look) for s, look in zip(chart.series, looks, strict=True) if s.label
        }
    entries |= {guide.label: (guide, None) for guide in guides}
    marks: list[Mark] = []
    x, y = 1.0, 9.0
    for named, look in entries.values():
        label = shorten(one_line(named.label), width - SWATCH - 8)
        if x > 1 and x + SWATCH + 6 + text_width(label) > width:
            x, y = 1, y + KEY_LINE
        if isinstance(named, Guide):
            marks.append(_guide_mark(chart, named, x, y - 6, x + SWATCH, y + 6))
        elif look:
            marks += _swatch(named, look, x, y)
        marks.append(Text(x + SWATCH + 6, y + 4.5, label, colour=INK))
        x += SWATCH + 6 + text_width(label) + 14
    return marks, y + 17 if entries else 0


def guide_marks(chart: Chart, plot: Plot, *, bands: bool) -> Iterator[Mark]:
    for guide in chart.guides:
        if (guide.until is not None) == bands and _in_view(guide, plot):
            ends = (guide.at, guide.at if guide.until is None else guide.until)
            if guide.axis == "x":
                left, right = map(plot.across, ends)
                yield _guide_mark(chart, guide, left, plot.top - (0 if bands else 4), right, plot.bottom)
            else:
                top, bottom = map(plot.down, ends)
                yield _guide_mark(chart, guide, plot.left, top, plot.right, bottom)


def upright_guide_labels(chart: Chart, plot: Plot, width: float) -> tuple[list[Mark], float]:
    """Labels from the top of `plot` down, on as many lines as keep them apart, and their height."""
    lines: list[list[tuple[float, float, str]]] = []
    for guide in chart.guides:
        if guide.axis == "x" and guide.until is None and guide.label and _in_view(guide, plot):
            label = shorten(one_line(guide.label), width)
            half = text_width(label) / 2
            middle = min(max(plot.across(guide.at), half), width - half)
            clear = (line for line in lines if all(abs(middle - x) > half + h + 6 for x, h, _ in line))
            if (line := next(clear, None)) is None:
                lines.append(line := [])
            line.append((middle, half, label))
    marks: list[Mark] = [
        Text(x, plot.top + 8 + n * LINE_HEIGHT, label, "middle", INK)
        for n, line in enumerate(reversed(lines))
        for x, _, label in line
    ]
    return marks, len(lines) * LINE_HEIGHT + (2 if lines else 0)


def _in_view(guide: Guide, plot: Plot) -> bool:
    scale = plot.x if guide.axis == "x" else plot.y
    ends = (guide.at, guide.at if guide.until is None else guide.until)
    return min(ends) <= scale.high and max(ends) >= scale.low


def _guide_mark(chart: Chart, guide: Guide, left: float, top: float, right: float, bottom: float) -> Path:
    band = guide.until is not None
    alike = (
        g.label for g in chart.guides if (band or g.axis == guide.axis) and (g.until is not None) == band
    )
    order = list(dict.fromkeys(alike)).index(guide.label)
    if band:
        return Path([box(left, top, right, bottom)], fill=tint(MUTED, 0.11 + 0.1 * (order % 3)))
    middle = (top + bottom) / 2
    run = [(left, top), (left, bottom)] if guide.axis == "x" else [(left, middle), (right, middle)]
    return Path([run], INK, width=1.2, dash=GUIDE_DASHES[order % 4])


def _swatch(series: Series, look: Look, x: float, y: float) -> list[Mark]:
    level, patch = [[(x, y), (x + SWATCH, y)]], [box(x + 2, y - 6, x + SWATCH - 2, y + 6)]
    if series.kind == "band":
        return [look.shade(patch)]
    if series.kind in ("bars", "boxes"):
        return [look.area(patch, pale=series.kind == "boxes")]
    if series.kind == "histogram" and look.pattern == 0:
        return [Path(patch, fill=tint(look.colour, 0.45))]
    marker = look.markers([(x + SWATCH / 2, y)], 4.2)
    if series.kind == "intervals":
        return [Path(level, look.colour, width=2), marker]
    return [marker if series.kind == "points" else look.line(level)]
