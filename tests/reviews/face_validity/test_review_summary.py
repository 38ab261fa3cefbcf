from hypothesis import given
from hypothesis import strategies as st

from analysis.charts.svg import chart_svg
from reviews.face_validity.summary import spread_chart, summarise
from reviews.records.review_snapshot import ShownMeasure
from reviews.records.style import Format


def measure(values, decimals=1):
    form = Format("Wait", "min", decimals)
    return ShownMeasure("wait", form, tuple(sorted(form.rounded(value) for value in values)))


def test_the_numbers_from_1_to_100():
    hundred = measure(range(1, 101))
    summary, chart = summarise(hundred), spread_chart(hundred)
    assert (summary.mean, summary.span) == (50.5, "10 to 90")
    assert chart.x.categories == ("under 20", "20 to <40", "40 to <60", "60 to <80", "80 or more")
    assert chart.series[0].y == (0.19, 0.2, 0.2, 0.2, 0.21)


def test_the_chart_does_not_give_away_an_unusual_period():
    assert spread_chart(measure([*range(39), 900])) == spread_chart(measure(range(40)))
    assert spread_chart(measure(range(19))) is None


@given(st.lists(st.floats(-1e9, 1e9) | st.floats(0, 1), min_size=1, max_size=60), st.integers(0, 4))
def test_the_span_holds_eight_periods_in_ten_and_the_bars_hold_them_all(values, decimals):
    shown = measure(values, decimals)
    summary = summarise(shown)
    assert 10 * sum(summary.low <= value <= summary.high for value in shown.values) >= 8 * len(values)
    if chart := spread_chart(shown):
        assert abs(sum(chart.series[0].y) - 1) < 0.04 and len(chart.x.categories) <= 7
        assert "<svg" in chart_svg(chart)
