from analysis.charts.spec import Axis, Chart, Guide, Series
from analysis.charts.table import chart_table


def test_series_share_a_row_for_each_category():
    series = (Series("bars", (0, 1), (0.25, None), "Real"), Series("bars", (0, 1), (0.5, 0.125), "Simulated"))
    chart = Chart("", "", Axis("Day", categories=("Mon", "Tue")), Axis(percent=True), series)
    assert chart_table(chart) == (
        ("Day", "Real", "Simulated"),
        (("Mon", "25%", "50%"), ("Tue", "–", "12.5%")),
    )


def test_a_histogram_lists_its_bins():
    chart = Chart("", "", Axis("Wait"), Axis("Count"), (Series("histogram", (0, 5, 10), (3, 12000)),))
    assert chart_table(chart) == (("Wait", "Count"), (("0 to 5", "3"), ("5 to 10", "12,000")))


def test_a_scatter_keeps_points_that_share_an_x():
    assert chart_table(Chart("", "", Axis(), Axis(), (Series("points", (1, 1), (2, 3)),)))[1] == (
        ("1", "2"),
        ("1", "3"),
    )


def test_intervals_and_their_guides():
    series = (Series("intervals", (1.5,), (0,), low=(-1,), high=(float("inf"),)),)
    chart = Chart(
        "", "", Axis("Gap"), Axis("Measure", categories=("Wait",)), series, (Guide("x", -2, 2, "Margin"),)
    )
    assert chart_table(chart) == (
        ("Measure", "Gap", "From", "To"),
        (("Wait", "1.5", "−1", "∞"), ("Margin: −2 to 2", "", "", "")),
    )
