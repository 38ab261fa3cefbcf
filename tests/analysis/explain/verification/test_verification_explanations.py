import re

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from analysis.charts.svg import chart_svg
from analysis.errors import InputError
from analysis.explain.terminal import explanation_text
from analysis.explain.verification.contents import explain_contents
from analysis.explain.verification.expected_range import explain_expected_range
from analysis.explain.verification.known_values import explain_agreement
from analysis.explain.verification.sensitivity import explain_sensitivity
from analysis.explain.verification.trace import explain_trace
from analysis.stats.tolerance import Tolerance
from analysis.stats.verification.contents import check_contents
from analysis.stats.verification.expected_range import check_expected_range
from analysis.stats.verification.known_values import (
    check_analytic_values,
    check_inputs_echoed,
    check_littles_law,
)
from analysis.stats.verification.sensitivity import check_sensitivity
from analysis.stats.verification.trace import check_trace

RUNS = np.array([3.9, 4.1, 4.0, 4.2, 3.8, 4.0])
SETTINGS = [1] * 6 + [2] * 6


def text_of(explanation):
    """Also checks what every explanation must keep to."""
    text = " ".join(explanation_text(explanation).split())
    assert not re.search(r"\b(nan|inf|None)\b", text)
    for chart in explanation.charts:
        assert all(len(series.x) <= 400 for series in chart.series)
        assert chart_svg(chart).startswith("<svg")
    assert all(len(table.columns) <= 8 and len(table.rows) <= 25 for table in explanation.tables)
    return text


@pytest.mark.parametrize(
    ("specified", "tolerance", "outlook", "words"),
    [
        (0.25, None, "bad", "reciprocal"),
        (240, None, "bad", "units of time"),
        (4, None, "open", "only a tolerance"),
        (4, Tolerance.within(0.1), "open", "more runs would probably settle it"),
        (4, Tolerance.within(0.5), "good", "match the expected value"),
    ],
)
def test_an_echo_suggests_the_slip_or_the_way_forward(specified, tolerance, outlook, words):
    explanation = explain_agreement(check_inputs_echoed({"service": RUNS}, {"service": specified}, tolerance))
    assert (explanation.outlook, words in text_of(explanation)) == (outlook, True)


def test_a_long_faulty_trace_stays_short():
    explanation = explain_trace(check_trace(range(9000), [1] * 9000, [1] * 4000 + [0] * 5000, 1))
    assert "Start with row 4001, at clock 4,000" in text_of(explanation)
    assert explanation.charts[0].title == "Rows 3951 to 4050 of the trace"


def test_faulty_components_come_first():
    names = [f"desk {n}" for n in range(40)]
    explanation = explain_contents(check_contents([9] * 40, names, [0] * 40, [5] * 39 + [0]))
    assert explanation.sentence.startswith("desk 39 is never reached")
    assert "Showing 25 of 40" in text_of(explanation)


def test_a_range_is_worded_with_its_unit():
    text = text_of(explain_expected_range(check_expected_range(RUNS, high=3), "wait", "min"))
    assert "expected to be at most 3 min. Over 6 runs it is 4 min" in text


def test_sensitivity_says_which_comparison_failed():
    simulated, real = (np.append(RUNS, RUNS + change) for change in (1, 5))
    explanation = explain_sensitivity(check_sensitivity(SETTINGS, simulated, "rise", real=(SETTINGS, real)))
    assert explanation.verdict == "Disagrees with the real system's response"
    assert "simulated minus real is -4" in text_of(explanation)
    flat = explain_sensitivity(check_sensitivity(SETTINGS, np.tile(RUNS, 2), "stay"))
    assert "say how small a change is negligible" in text_of(flat)


CHECKS = [
    lambda a, b, c: explain_trace(check_trace(a, b, c, 1)),
    lambda a, b, c: explain_contents(check_contents(np.sort(a), ["desk"] * len(a), b, c)),
    lambda a, b, c: explain_expected_range(check_expected_range(a, 0, 1)),
    lambda a, b, c: explain_agreement(check_analytic_values({"a": a, "b": b}, {"a": 1, "b": 0})),
    lambda a, b, c: explain_agreement(check_littles_law(a, b, c, Tolerance.within(5, percent=True))),
    lambda a, b, c: explain_sensitivity(check_sensitivity(a, b, "rise", real=(a, c))),
]
AWKWARD = st.sampled_from([0, 1, 2, 0.3, 0.1 + 0.2, -1, 1e-9, 1e12, np.nan])


@pytest.mark.parametrize("check", CHECKS)
@given(rows=st.lists(st.tuples(AWKWARD, AWKWARD, AWKWARD), min_size=1, max_size=30))
def test_awkward_values_get_an_explanation_or_a_sentence(check, rows):
    try:
        assert "Method" in text_of(check(*zip(*rows, strict=True)))
    except InputError as error:
        assert str(error).endswith(".")


def test_littles_law_that_holds_only_on_average_says_so():
    numbers = [6 + 3 * (-1) ** run for run in range(200)]
    result = check_littles_law(numbers, [2] * 200, [3] * 200, Tolerance.within(10, percent=True))
    assert (result.verdict, result.runs_far_out) == ("agrees", 200)
    assert "on average" in explain_agreement(result).verdict
