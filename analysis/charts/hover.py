"""Where a pointer can rest on a chart, and the values to show there."""

import math
from collections import defaultdict
from itertools import pairwise
from typing import NamedTuple

from analysis.charts.plot import Plot
from analysis.charts.series import LEVEL_KINDS, present
from analysis.charts.spec import Chart, Series
from analysis.charts.table import cell_of, value_text

LEAST_WIDTH = 4  # a narrower spot could not be pointed at, so a long series is sampled


class Spot(NamedTuple):
    left: float
    top: float
    width: float
    height: float
    text: str


def spots_of(chart: Chart, plot: Plot) -> list[Spot]:
    if any(series.kind in LEVEL_KINDS for series in chart.series):
        return _rows(chart, plot)
    scatters = [series for series in chart.series if series.kind == "points"]
    if scatters and not chart.x.categories:
        return _points(chart, scatters, plot)
    return _columns(chart, plot)


def _rows(chart: Chart, plot: Plot) -> list[Spot]:
    lines = defaultdict(list)
    for series in chart.series:
        for n, x, row in present(series):
            text = value_text(x, chart.x)
            if series.low and series.high:
                text += f" ({value_text(series.low[n], chart.x)} to {value_text(series.high[n], chart.x)})"
            lines[row].append(f"{series.label}: {text}" if series.label else text)
    width = plot.right - plot.left
    return [
        Spot(plot.left, plot.down(row) - 12, width, 24, "\n".join([value_text(row, chart.y), *texts]))
        for row, texts in lines.items()
    ]


def _points(chart: Chart, scatters: list[Series], plot: Plot) -> list[Spot]:
    by_place = {}
    for series in scatters:
        for _, x, y in present(series):
            across, down = plot.nearest(plot.at(x, y))
            text = f"{chart.x.label or 'x'}: {value_text(x, chart.x)}\n"
            text += f"{chart.y.label or 'y'}: {value_text(y, chart.y)}"
            by_place[across // 8, down // 8] = Spot(across - 5, down - 5, 10, 10, text)
    return list(by_place.values())


def _columns(chart: Chart, plot: Plot) -> list[Spot]:
    """Each reaches halfway to its neighbours."""
    places: list[tuple[float, float]] = []
    for x in sorted({x for series in chart.series for x in _centres(series) if math.isfinite(x)}):
        across = plot.left + min(max(plot.x.share(x), 0), 1) * (plot.right - plot.left)
        if not places or across - places[-1][1] >= LEAST_WIDTH:
            places.append((x, across))
    lines: dict[float, list[str]] = {x: [] for x, _ in places}
    for series in chart.series:
        for n, x in enumerate(_centres(series)):
            if x not in lines or (series.kind != "band" and series.y[n] is None):
                continue
            if not lines[x]:
                ends = series.x[n : n + 2] if series.kind == "histogram" else (x,)
                lines[x].append(" to ".join(value_text(end, chart.x) for end in ends))
            lines[x].append(f"{series.label or chart.y.label or 'Value'}: {cell_of(series, n, chart.y)}")
    middles = [(before[1] + after[1]) / 2 for before, after in pairwise(places)]
    edges = pairwise([plot.left, *middles, plot.right])
    return [
        Spot(left, plot.top, right - left, plot.bottom - plot.top, "\n".join(texts))
        for texts, (left, right) in zip(lines.values(), edges, strict=False)
        if texts
    ]


def _centres(series: Series) -> list[float]:
    if series.kind == "histogram":
        return [(left + right) / 2 for left, right in pairwise(series.x)]
    return list(series.x)
