import math
import re
import subprocess
import sys
from xml.etree import ElementTree

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from analysis.charts.drawing import draw
from analysis.charts.spec import Axis, Chart, Guide, Series
from analysis.charts.svg import NARROW, chart_svg
from analysis.charts.table import chart_table

HOURS = Axis("Hour", categories=tuple(f"{hour:02}:00" for hour in range(24)))
KINDS = ("line", "steps", "points", "bars", "histogram", "intervals", "boxes")


def hourly(values):
    return Chart(
        "Arrivals", "By hour", HOURS, Axis("Patients", 0, 40), (Series("bars", tuple(range(24)), values),)
    )


def texts(svg):
    return [element.text for element in ElementTree.fromstring(svg).iter("text")]


def test_inline_svg_is_small_named_and_free_of_ids_and_styles():
    svg = chart_svg(hourly(tuple(hour * 1.37 for hour in range(24))))
    root = ElementTree.fromstring(svg)
    assert (root.get("role"), root.get("aria-label")) == ("img", "Arrivals. By hour")
    assert {element.tag for element in root.iter()} == {"svg", "g", "path", "text"}
    assert not {"id", "style", "class"} & {name for element in root.iter() for name in element.attrib}
    assert len(svg) < 3000


@pytest.mark.parametrize("standalone", [False, True])
def test_markup_stays_text(standalone):
    text = '"><b>&\x00'
    series = (Series("bars", (0,), (1,), text),) * 2
    chart = Chart(
        text, text, Axis(text, categories=(text,)), Axis(text), series, (Guide("x", 0, label=text),)
    )
    root = ElementTree.fromstring(chart_svg(chart, standalone=standalone))
    assert [element.text for element in root.iter()].count('"><b>&\ufffd') == (8 if standalone else 5)


def test_with_fixed_ends_only_the_bars_depend_on_the_data():
    whole, fractional = chart_svg(hourly((3,) * 24)), chart_svg(hourly((0.123, 39.9) * 12))
    bars = re.compile('<path d="[^"]*" fill="#14587f"/>')
    assert whole != fractional
    assert bars.sub("", whole) == bars.sub("", fractional)


def test_crowded_labels_thin_out_on_a_phone():
    assert [text for text in texts(chart_svg(hourly((1,) * 24), width=NARROW)) if ":" in text] == [
        f"{hour:02}:00" for hour in range(0, 24, 4)
    ]


def test_svg_loads_no_heavy_library():
    code = "import sys, analysis.charts.svg, analysis.charts.table; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout
    assert not {"numpy", "scipy", "pandas", "reportlab"} & set(loaded.split())


@st.composite
def charts(pick):
    numbers = st.floats() | st.integers(-3, 3)
    kind, count = pick(st.sampled_from(KINDS)), pick(st.integers(0, 4))
    x, y, low, high = (
        tuple(pick(numbers) for _ in range(count + extra)) for extra in (kind == "histogram", 0, 0, 0)
    )
    end = st.none() | st.floats(allow_nan=False, allow_infinity=False)
    axes = st.builds(Axis, st.text(), end, end, st.lists(st.text(), max_size=3).map(tuple), st.booleans())
    guides = st.lists(
        st.builds(Guide, st.sampled_from("xy"), numbers, st.none() | numbers, st.text()), max_size=2
    )
    series = Series(kind, x, y, "", "plain", low, high, low, high)
    return Chart("", "", pick(axes), pick(axes), (series,), tuple(pick(guides)))


@settings(derandomize=True, max_examples=250, deadline=None, database=None)
@given(charts())
def test_any_numbers_give_finite_shapes_and_a_square_table(chart):
    for path in ElementTree.fromstring(chart_svg(chart, width=NARROW)).iter("path"):
        assert re.fullmatch(r"[MLHVhz\d .-]+", path.get("d"))
    assert math.isfinite(draw(chart, NARROW).height)
    columns, rows = chart_table(chart)
    assert all(len(row) == len(columns) for row in rows)
