"""A chart small enough for a row of a table: its marks, and only the two ends of the upright scale."""

from collections.abc import Sequence

from msgspec.structs import replace

from analysis.charts.axes import baseline
from analysis.charts.labels import text_width
from analysis.charts.layout import axis_values, is_visible
from analysis.charts.legend import guide_marks
from analysis.charts.marks import Dots, Mark, Path, Picture, Text
from analysis.charts.plot import Plot
from analysis.charts.scale import axis_scale
from analysis.charts.series import series_marks
from analysis.charts.series_styles import choose_looks
from analysis.charts.spec import Chart

SMALL_WIDTH, SMALL_HEIGHT = 250, 76
MOST_IN_A_BAND = 100
LEAST_MARGIN = 34  # so that the charts of a table line up


def lay_out_small(chart: Chart, width: float = SMALL_WIDTH, height: float = SMALL_HEIGHT) -> Picture:
    return lay_out_small_with_plot(chart, width, height)[0]


def lay_out_small_with_plot(chart: Chart, width: float, height: float) -> tuple[Picture, Plot]:
    # Over many periods a band is a thicket of spikes, which would hide the two lines.
    clear = tuple(one for one in chart.series if one.kind != "band" or len(one.x) <= MOST_IN_A_BAND)
    chart = replace(chart, series=clear)
    plot, labels = _plot(chart, width, height)
    marks: list[Mark] = [
        *guide_marks(chart, plot, bands=True),
        *map(_finer, series_marks(chart.series, choose_looks(chart.series), plot)),
        baseline(plot),
        *guide_marks(chart, plot, bands=False),
        *labels,
    ]
    return Picture(width, height, list(filter(is_visible, marks))), plot


def _plot(chart: Chart, width: float, height: float) -> tuple[Plot, list[Text]]:
    """The plot, and the labels of the axis that carries the measure's values."""
    x = axis_scale(chart.x, axis_values(chart, "x"), 4, round_ends=False)
    y = axis_scale(chart.y, axis_values(chart, "y"), 3, round_ends=True)
    rows = bool(chart.y.categories)
    if any(series.kind in ("histogram", "steps") for series in chart.series):
        plot = Plot(LEAST_MARGIN, 4, width - 16, height - 18, x, y, rows)
        return plot, [Text(plot.across(at), height - 3, text, "middle") for at, text in _ends(x.ticks)]
    ends = _ends(y.ticks)
    left = max([LEAST_MARGIN, *(text_width(text) + 6 for _, text in ends)])
    plot = Plot(left, 7, width - 4, height - 6, x, y, rows)
    return plot, [Text(left - 5, plot.down(at) + 4, text, "end") for at, text in ends]


def _ends(ticks: Sequence[tuple[float, str]]) -> list[tuple[float, str]]:
    return [ticks[0], ticks[-1]] if len(ticks) > 1 else list(ticks)


def _finer(mark: Mark) -> Mark:
    if isinstance(mark, Dots):
        return replace(mark, radius=mark.radius * 0.7)
    if isinstance(mark, Path) and mark.stroke:
        return replace(mark, width=min(mark.width, 1.3), dash=tuple(each / 2 for each in mark.dash))
    return mark
