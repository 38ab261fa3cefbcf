from xml.etree import ElementTree

from django.template import Context, Template

from analysis.charts.spec import Axis, Chart, Series
from analysis.charts.svg import chart_svg, small_chart_svg

CHART = Chart(
    "Waits",
    "",
    Axis(categories=("Mon", "<Tue>")),
    Axis("min"),
    (Series("line", (0, 1), (3, 4), "Real", "real"), Series("line", (0, 1), (5, None), "Model", "simulated")),
)


def tooltips(svg):
    return [title.text for title in ElementTree.fromstring(svg).iter("title")]


def test_each_period_shows_its_values_on_hover():
    for svg in chart_svg(CHART, hover=True), small_chart_svg(CHART):
        assert tooltips(svg) == ["Mon\nReal: 3\nModel: 5", "<Tue>\nReal: 4"]


def test_a_long_series_does_not_swell_the_page():
    line = Series("line", tuple(range(5000)), tuple(range(5000)))
    assert 50 < len(tooltips(chart_svg(Chart("", "", Axis(), Axis(), (line,)), hover=True))) < 200


def test_the_tags_that_experts_pages_use_give_no_tooltips():
    page = Template("{% svg chart 380 %}{% chart chart %}").render(Context({"chart": CHART}))
    assert "<svg" in page and "<title>" not in page
