import math

import pytest

from analysis.charts.layout import lay_out
from analysis.charts.marks import Dots, Path, Text
from analysis.charts.rows import split_rows
from analysis.charts.scale import axis_scale
from analysis.charts.spec import Axis, Chart, Series

BLUE, ORANGE = "#14587f", "#b4530a"


def marks(*series, x=None, y=None):
    return lay_out(Chart("", "", x or Axis(), y or Axis(), series), 640).marks


def paths(drawn, **paint):
    return [m for m in drawn if isinstance(m, Path) and all(getattr(m, k) == v for k, v in paint.items())]


def rows(count):
    series = Series(
        "intervals", tuple(range(count)), tuple(range(count)), low=(-1,) * count, high=(50,) * count
    )
    return Chart("", "", Axis(), Axis(categories=tuple(f"Row {n}" for n in range(count))), (series,))


@pytest.mark.parametrize(
    ("axis", "values", "labels"),
    [
        (Axis(), [0, 40], ["0", "10", "20", "30", "40", "50"]),
        (Axis(low=0, high=0.3), [9], ["0", "0.1", "0.2", "0.3"]),
        (Axis(percent=True), [0, 1], ["0%", "20%", "40%", "60%", "80%", "100%"]),
        (Axis(), [-7, 7], ["−10", "−5", "0", "5", "10"]),
        (Axis(), [0, 3.5e300], ["0", "1e300", "2e300", "3e300", "4e300"]),
        (Axis(), [0, 3.5e-12], ["0", "1e−12", "2e−12", "3e−12", "4e−12"]),
        (Axis(), [100, 100], ["90", "95", "100", "105", "110"]),
    ],
)
def test_ticks_are_round_and_leave_headroom(axis, values, labels):
    assert [label for _, label in axis_scale(axis, values, 5, round_ends=True).ticks] == labels


def test_bars_rise_and_fall_from_zero_in_proportion():
    (bars,) = paths(marks(Series("bars", (0, 1, 2), (6, None, -2))), fill=BLUE)
    up, down = (run[0][1] - run[2][1] for run in bars.runs)
    assert up > 0
    assert up / down == pytest.approx(-3)


def test_a_gap_breaks_a_line_and_a_lone_value_still_shows():
    drawn = marks(Series("line", tuple(range(7)), (1, 2, None, 3, math.nan, 4, 5)))
    assert [len(run) for run in paths(drawn, stroke=BLUE)[0].runs] == [2, 2]
    assert [len(mark.centres) for mark in drawn if isinstance(mark, Dots)] == [1]


def test_a_line_is_cut_where_it_leaves_a_fixed_axis():
    drawn = marks(Series("line", (0, 10), (0, 20)), x=Axis("", 0, 10), y=Axis("", 0, 10))
    (left, top), (right, _) = paths(drawn, stroke="#d5dbe0")[0].runs[-1]
    assert paths(drawn, stroke=BLUE)[0].runs[0][-1] == pytest.approx(((left + right) / 2, top))


def test_a_bar_beyond_a_fixed_end_gets_an_arrowhead():
    shapes = paths(marks(Series("bars", (0, 1), (5, 99)), y=Axis("", 0, 10)), fill=BLUE)
    assert [[len(run) for run in shape.runs] for shape in shapes] == [[4, 4], [3]]


def test_real_and_simulated_differ_by_more_than_colour():
    drawn = marks(*(Series("line", (0, 1), (0, 1), tone, tone) for tone in ("simulated", "real")))
    assert not paths(drawn, stroke=BLUE)[0].dash
    assert paths(drawn, stroke=ORANGE)[0].dash
    assert {"real", "simulated"} <= {mark.text for mark in drawn if isinstance(mark, Text)}


def test_height_grows_with_the_rows():
    assert lay_out(rows(20), 640).height - lay_out(rows(10), 640).height >= 10 * 20


def test_split_rows_keep_every_value_on_one_axis():
    parts = list(split_rows(rows(25), 10))
    shown = [
        (part.y.categories[y], x)
        for part in parts
        for x, y in zip(part.series[0].x, part.series[0].y, strict=True)
        if y is not None
    ]
    assert shown == [(f"Row {n}", n) for n in range(25)]
    ((low, high),) = {(part.x.low, part.x.high) for part in parts}
    assert low <= -1 < 50 <= high
