"""Whatever the data, a comparison, plan or adequacy test is refused with a sentence or can be shown."""

import math
import re

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from analysis.errors import InputError
from analysis.explain.adequacy.assessment import explain_adequacy
from analysis.explain.comparison.measure import explain_comparison
from analysis.explain.comparison.several import explain_overall
from analysis.explain.power.plan import explain_plan
from analysis.explain.terminal import explanation_text
from analysis.stats.adequacy.assess import assess_adequacy
from analysis.stats.comparison.choice import compare_by
from analysis.stats.comparison.criteria import Criteria
from analysis.stats.comparison.several import overall_verdict
from analysis.stats.power.design import Design
from analysis.stats.power.plan import plan_range_test, plan_t_test
from analysis.stats.tolerance import Tolerance

COMPARISONS, ASSESSMENTS = (
    ["one-sample", "one-period", "welch", "paired"],
    ["exact", "noisy", "deterministic"],
)
VALUES = st.sampled_from([0, 1, 2, 3, 0.3, 0.1 + 0.2, -1, 1e9, 1e-9, math.nan])
TOLERANCES = st.sampled_from(
    [None, Tolerance.within(1), Tolerance(1e-9, 1e12), Tolerance.within(5, percent=True)]
)


def assert_printable(explanation):
    assert not re.search(r"\b(nan|inf|None)\b", explanation_text(explanation))
    assert all(len(table.columns) <= 8 for table in explanation.tables)
    for series in (series for chart in explanation.charts for series in chart.series):
        assert len(series.x) == len(series.y) <= 402
        assert all(
            math.isfinite(v) for v in (*series.x, *series.y, *series.low, *series.high) if v is not None
        )


def explanations(method, simulated, real, tolerance):
    if method in ASSESSMENTS:
        return [explain_adequacy(assess_adequacy(simulated, real, method, tolerance=tolerance), label="x")]
    result = compare_by(
        method, simulated, real[:1] if method.startswith("one") else real, Criteria(tolerance)
    )
    return [explain_comparison(result, label="x"), explain_overall(overall_verdict({"x": result}))]


@settings(max_examples=80)
@given(
    st.sampled_from(COMPARISONS + ASSESSMENTS),
    st.lists(st.tuples(VALUES, VALUES), min_size=2, max_size=12),
    TOLERANCES,
)
def test_awkward_data(method, rows, tolerance):
    try:
        found = explanations(method, *zip(*rows, strict=True), tolerance)
    except InputError as error:
        assert str(error).endswith(".")
    else:
        for explanation in found:
            assert_printable(explanation)


@pytest.mark.parametrize("method", ["paired", "exact", "noisy"])
def test_large_data_make_small_charts(method):
    real = np.repeat(np.linspace(10, 20, 300), 4)
    simulated = real + np.random.default_rng(0).normal(size=real.size)
    explanation = explanations(method, simulated, real, Tolerance.within(1))[0]
    assert_printable(explanation)
    assert max(len(table.rows) for table in explanation.tables) <= 25


@pytest.mark.parametrize("method", COMPARISONS)
@pytest.mark.parametrize("sd", [1e-6, 1, 1e6])
def test_plans(method, sd):
    assert_printable(explain_plan(plan_t_test(Design(sd, method), 1, power=0.9)))
    assert_printable(explain_plan(plan_range_test(Design(sd, method), Tolerance(-1, 2), runs=2)))
