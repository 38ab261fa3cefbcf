import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from analysis.stats.turing.exact import binomial_p, clopper_pearson, fisher_p

cell = st.integers(0, 40)


@given(cell, cell, cell, cell)
def test_fisher_agrees_with_scipy(hits, misses, false_alarms, rejections):
    expected = stats.fisher_exact([[hits, misses], [false_alarms, rejections]], "greater").pvalue
    assert fisher_p(hits, false_alarms, false_alarms + rejections, hits + misses) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("correct", "answered"), [(0, 1), (0, 900), (9, 10), (10, 10), (260, 500), (480, 900)]
)
def test_binomial_agrees_with_scipy(correct, answered):
    interval = clopper_pearson(correct, answered, 0.1)
    assert (interval.low, interval.high) == pytest.approx(
        stats.binomtest(correct, answered).proportion_ci(0.9)
    )
    expected = stats.binomtest(correct, answered, alternative="greater").pvalue
    assert binomial_p(correct, answered) == pytest.approx(expected)


def test_one_in_twenty_is_not_above_five_per_cent():
    assert fisher_p(3, 0, 3, 3) == 0.05
