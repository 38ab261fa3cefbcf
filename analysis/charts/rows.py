"""Cuts a chart of many rows into several that share their axis."""

from collections.abc import Iterator

from msgspec.structs import replace

from analysis.charts.layout import axis_values
from analysis.charts.scale import axis_scale
from analysis.charts.spec import Chart, Series


def split_rows(chart: Chart, most: int) -> Iterator[Chart]:
    scale = axis_scale(chart.x, axis_values(chart, "x"), 5, round_ends=False)
    x = replace(chart.x, low=scale.low, high=scale.high)
    for start in range(0, len(chart.y.categories), most):
        y = replace(chart.y, categories=chart.y.categories[start : start + most])
        series = tuple(_from_row(one, start, most) for one in chart.series)
        guides = tuple(
            replace(g, at=g.at - start, until=None if g.until is None else g.until - start)
            if g.axis == "y"
            else g
            for g in chart.guides
        )
        yield replace(chart, x=x, y=y, series=series, guides=guides)


def _from_row(series: Series, start: int, count: int) -> Series:
    rows = (None if y is None or not -0.5 <= y - start < count - 0.5 else y - start for y in series.y)
    return replace(series, y=tuple(rows))
