"""Lays a chart out once, as marks that the SVG and the PDF both copy."""

from collections.abc import Iterator

from msgspec.structs import replace

from analysis.charts.axes import baseline, foot_labels, grid, side_labels
from analysis.charts.labels import text_width, wrap
from analysis.charts.legend import guide_marks, legend, upright_guide_labels
from analysis.charts.marks import LINE_HEIGHT, Dots, Mark, Path, Picture, Text
from analysis.charts.plot import Plot
from analysis.charts.scale import axis_scale
from analysis.charts.series import LANE, LEVEL_KINDS, bar_spacing, lane, present, series_marks
from analysis.charts.series_styles import choose_looks
from analysis.charts.spec import Chart

WIDE = 640
NARROW = 380
LEAST_DEPTH = 80  # of the plot: a chart outgrows the height asked for sooner than squash its data


def lay_out(chart: Chart, width: float, height: float | None = None) -> Picture:
    return lay_out_with_plot(chart, width, height)[0]


def lay_out_with_plot(chart: Chart, width: float, height: float | None = None) -> tuple[Picture, Plot]:
    looks = choose_looks(chart.series)
    marks, top = legend(chart, looks, width)
    for line in wrap(chart.y.label, width, 2):
        marks.append(Text(0, top + 12, line))
        top += LINE_HEIGHT + 2
    label_room = width * 0.36
    plot = _plot(chart, width, height, top + 10, label_room)
    guide_labels, guide_height = upright_guide_labels(chart, plot, width)
    plot = replace(plot, top=plot.top + guide_height, bottom=plot.bottom + guide_height)
    foot, bottom = _foot(chart, plot, width)
    if height is not None:
        plot = replace(plot, bottom=max(plot.bottom + height - bottom, plot.top + LEAST_DEPTH))
        foot, bottom = _foot(chart, plot, width)
    marks += [
        *guide_marks(chart, plot, bands=True),
        *grid(plot),
        *series_marks(chart.series, looks, plot),
        baseline(plot),
        *guide_marks(chart, plot, bands=False),
        *guide_labels,
        *side_labels(plot, label_room),
        *foot,
    ]
    if not any(present(series) or series.low for series in chart.series):
        marks.append(
            Text((plot.left + plot.right) / 2, (plot.top + plot.bottom) / 2 - 5, "No data", "middle")
        )
    return Picture(width, round(bottom, 1), list(filter(is_visible, marks))), plot


def _plot(chart: Chart, width: float, height: float | None, top: float, label_room: float) -> Plot:
    rows = bool(chart.y.categories)
    depth = min(max(width * 0.36, 150), 240) if height is None else max(height - top - 44, LEAST_DEPTH)
    y = axis_scale(chart.y, axis_values(chart, "y"), min(int(depth / 30), 6), round_ends=True)
    labels = [wrap(label, label_room, 3) for _, label in y.ticks]
    if rows:
        lanes = (lane(chart.series, n)[1] for n, one in enumerate(chart.series) if one.kind in LEVEL_KINDS)
        pitch = max(max(lanes, default=1) * LANE + 14, max(map(len, labels)) * 14 + 8)
        depth = max(pitch * len(labels), 56)
    left = round(max((text_width(line) for lines in labels for line in lines), default=0)) + 10
    right = width - (8 if chart.x.categories else 16)
    x = axis_scale(chart.x, axis_values(chart, "x"), max(int((right - left) / 56), 5), round_ends=False)
    return Plot(left, top, right, top + round(depth), x, y, rows)


def _foot(chart: Chart, plot: Plot, width: float) -> tuple[list[Mark], float]:
    marks, depth = foot_labels(plot, width, categories=bool(chart.x.categories))
    bottom = plot.bottom + depth
    for line in wrap(chart.x.label, width, 2):
        half = text_width(line) / 2
        marks.append(Text(min((plot.left + plot.right) / 2, width - half), bottom + 15, line, "middle"))
        bottom += LINE_HEIGHT + 1
    return marks, bottom + 4


def axis_values(chart: Chart, axis: str) -> Iterator[float]:
    """Everything that an open end of the axis must leave room for."""
    for series in chart.series:
        if axis == "y":
            yield from (y for _, _, y in present(series))
            yield from (0,) if series.kind in ("bars", "histogram") else ()
            yield from (*series.low, *series.high) if series.kind == "band" else ()
        elif series.kind == "band":
            yield from series.x
        else:
            yield from (*series.x, *series.low, *series.high)
            if series.kind == "bars" and series.x:
                spacing = bar_spacing(chart.series)
                # Whole numbers keep whole ticks only if the room beside the bars is whole too.
                yield from (min(series.x) - spacing, max(series.x) + spacing)
    for guide in chart.guides:
        if guide.axis == axis:
            yield from (guide.at,) if guide.until is None else (guide.at, guide.until)


def is_visible(mark: Mark) -> bool:
    return bool(
        mark.runs if isinstance(mark, Path) else mark.centres if isinstance(mark, Dots) else mark.text
    )
