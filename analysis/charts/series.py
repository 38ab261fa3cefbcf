"""The marks for each kind of series. A value beyond a fixed end shows as an arrowhead at the edge."""

import math
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise

from analysis.charts.marks import Mark, Path, Point, box
from analysis.charts.palette import WHITE, tint
from analysis.charts.plot import Plot
from analysis.charts.series_styles import Look
from analysis.charts.spec import Series

BACK_TO_FRONT = ("band", "histogram", "bars", "boxes", "steps", "line", "intervals", "points")
LEVEL_KINDS = ("intervals", "boxes")
LANE = 16  # between level series that share a row


def series_marks(series: Sequence[Series], looks: Sequence[Look], plot: Plot) -> Iterator[Mark]:
    for index in sorted(range(len(series)), key=lambda n: BACK_TO_FRONT.index(series[n].kind)):
        one, look = series[index], looks[index]
        if one.kind == "bars":
            yield from _bars(one, look, plot, bar_spacing(series), *lane(series, index))
        elif one.kind == "band":
            yield _band(one, look, plot)
        elif one.kind == "histogram":
            yield from _histogram(one, look, plot)
        elif one.kind in LEVEL_KINDS:
            place, lanes = lane(series, index)
            yield from _level(one, look, plot, (place - (lanes - 1) / 2) * LANE)
        elif one.kind == "points":
            yield from _points([plot.at(x, y) for _, x, y in present(one)], look, plot)
        else:
            yield from _line(one, look, plot)


def present(series: Series) -> list[tuple[int, float, float]]:
    """Index, x and y of everything that is not a gap."""
    pairs = enumerate(zip(series.x, series.y, strict=False))
    return [(n, x, y) for n, (x, y) in pairs if y is not None and not (math.isnan(x) or math.isnan(y))]


def bar_spacing(series: Sequence[Series]) -> float:
    places = sorted({x for one in series if one.kind == "bars" for x in one.x if math.isfinite(x)})
    return min((after - before for before, after in pairwise(places)), default=1)


def lane(series: Sequence[Series], index: int) -> tuple[int, int]:
    """A series' place among its like, and their number. They step aside only if they would collide."""
    bars = series[index].kind == "bars"
    peers = [n for n, one in enumerate(series) if one.kind in (("bars",) if bars else LEVEL_KINDS)]
    places = [{x if bars else y for _, x, y in present(series[n])} for n in peers]
    collide = sum(map(len, places)) > len(set().union(*places))
    return (peers.index(index), len(peers)) if collide else (0, 1)


def _bars(series: Series, look: Look, plot: Plot, spacing: float, place: int, lanes: int) -> Iterator[Mark]:
    slot = plot.across(plot.x.low + spacing) - plot.left
    pitch = min(slot * 0.78 / lanes, 64)
    width = max(pitch - (2 if lanes > 1 and pitch > 6 else 0), 0.6)
    outlines, tips = [], []
    for _, x, y in present(series):
        if plot.x.low <= x <= plot.x.high:
            middle, tip = plot.at(x, y)
            middle += (place - (lanes - 1) / 2) * pitch
            left, right = max(middle - width / 2, plot.left), min(middle + width / 2, plot.right)
            outlines.append(box(left, plot.down(0), right, plot.down(y)))
            tips.append((min(max(middle, left), right), tip))
    yield look.area(outlines)
    yield _arrowheads(tips, look, plot)


def _band(series: Series, look: Look, plot: Plot) -> Mark:
    across = [plot.across(x) for x in series.x]
    upper = [(x, plot.down(y)) for x, y in zip(across, series.high, strict=True)]
    lower = [(x, plot.down(y)) for x, y in zip(across, series.low, strict=True)]
    return look.shade([[*upper, *reversed(lower)]] if across else [])


def _histogram(series: Series, look: Look, plot: Plot) -> Iterator[Mark]:
    base = plot.down(0)
    bins = [(plot.across(x), plot.across(series.x[n + 1]), y) for n, x, y in present(series)]
    if look.pattern == 0:
        outlines = [box(left, base, right, plot.down(y)) for left, right, y in bins]
        yield Path(outlines, WHITE if len(bins) < 80 else None, tint(look.colour, 0.45))
    elif bins:  # an outline, which leaves the histogram behind it in view
        skyline = [(bins[0][0], base)]
        for left, right, y in bins:
            if left != skyline[-1][0]:
                skyline += [(skyline[-1][0], base), (left, base)]
            skyline += [(left, plot.down(y)), (right, plot.down(y))]
        yield look.line([[*skyline, (bins[-1][1], base)]])
    yield _arrowheads([((left + right) / 2, plot.at(0, y)[1]) for left, right, y in bins], look, plot)


def _line(series: Series, look: Look, plot: Plot) -> Iterator[Mark]:
    runs: list[list[Point]] = []
    alone = []
    for _, unbroken in groupby(enumerate(present(series)), key=lambda item: item[1][0] - item[0]):
        run = [plot.at(x, y) for _, (_, x, y) in unbroken]
        if len(run) == 1:
            alone += run
        if series.kind == "steps":
            run = [run[0], *(point for a, b in pairwise(run) for point in ((b[0], a[1]), b))]
        runs += plot.clip(run)
    yield look.line(runs)
    yield from _points(alone, look, plot)


def _points(points: list[Point], look: Look, plot: Plot) -> Iterator[Mark]:
    distinct = dict.fromkeys((round(x, 1), round(y, 1)) for x, y in points if plot.holds((x, y)))
    yield look.markers(list(distinct), 3.6 if len(points) <= 60 else 2.2)
    yield _arrowheads(points, look, plot)


def _level(series: Series, look: Look, plot: Plot, shift: float) -> Iterator[Mark]:
    whiskers, boxes, medians, centres, ends = [], [], [], [], []
    for n, x, row in present(series):
        y = plot.down(row) + shift
        centres.append((plot.at(x, row)[0], y))
        if series.low and series.high and not math.isnan(series.low[n]) and not math.isnan(series.high[n]):
            reach = [(plot.at(end[n], row)[0], y) for end in (series.low, series.high)]
            whiskers.append([plot.nearest(end) for end in reach])
            whiskers += [[(end, y - 4), (end, y + 4)] for end, _ in filter(plot.holds, reach)]
            ends += reach
        if series.kind == "boxes":
            left, right = plot.across(series.inner_low[n]), plot.across(series.inner_high[n])
            boxes.append(box(left, y - 6, right, y + 6))
            medians.append([(plot.across(x), y - 7), (plot.across(x), y + 7)])
    yield Path(whiskers, look.colour, width=1.3 if boxes else 2)
    yield _arrowheads(ends, look, plot)
    if boxes:
        yield look.area(boxes, pale=True)
        yield Path(medians, look.colour, width=2.5)
    else:
        yield look.markers(list(filter(plot.holds, centres)), 4.8)
        yield _arrowheads(centres, look, plot)


def _arrowheads(points: Sequence[Point], look: Look, plot: Plot) -> Path:
    heads = []
    for point in points:
        if not plot.holds(point):
            x, y = plot.nearest(point)
            dx = (point[0] > x) - (point[0] < x)
            dy = 0 if dx else (point[1] > y) - (point[1] < y)
            heads.append([(x + 7 * dx, y + 7 * dy), (x + 5 * dy, y + 5 * dx), (x - 5 * dy, y - 5 * dx)])
    return Path(heads, fill=look.colour)
