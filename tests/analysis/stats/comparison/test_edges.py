"""A percentage of an observed mean: each edge is a t-test of simulated against a multiple of real."""

import numpy as np
import pytest
from scipy import stats

from analysis.stats.comparison.criteria import Criteria
from analysis.stats.comparison.methods import compare_one_period, compare_paired, compare_welch
from analysis.stats.tolerance import Tolerance

RNG = np.random.default_rng(4)
REAL = RNG.normal(10, 2, 8)
RUNS = REAL + RNG.normal(1.5, 1, 8)
UNEVEN = Criteria(Tolerance(-20, 30, percent=True))


def welch(runs, real, **options):
    return stats.ttest_ind(runs, real, equal_var=False, **options)


@pytest.mark.parametrize(("compare", "test"), [(compare_welch, welch), (compare_paired, stats.ttest_rel)])
@pytest.mark.parametrize(("sign", "low", "high"), [(1, 0.8, 1.3), (-1, 1.2, 0.7)])
def test_each_edge_is_tested_against_the_scaled_real_values(compare, test, sign, low, high):
    runs, real = sign * RUNS, sign * REAL
    above = test(runs, low * real, alternative="greater").pvalue
    below = test(runs, high * real, alternative="less").pvalue
    ranged = compare(runs, real, UNEVEN).range_test
    assert (ranged.p_value, ranged.p_outside) == pytest.approx((max(above, below), 1 - max(above, below)))


def test_one_period_is_scaled_too():
    t = (RUNS.mean() - 1.3 * 10) / (RUNS.std(ddof=1) * (1 / 8 + 1.3**2) ** 0.5)
    assert compare_one_period(RUNS, 10, UNEVEN).range_test.p_value == pytest.approx(stats.t.cdf(t, 7))


def test_the_interval_shown_always_bears_out_the_verdict():
    verdicts = set()
    for shift in np.linspace(-8, 6, 15):
        result = compare_welch(RUNS / 4 + 8 + shift, REAL / 2 + 5, UNEVEN)
        shown, allowed = result.range_test.deciding_interval, result.tolerance
        inside = allowed.low <= shown.low and shown.high <= allowed.high
        outside = shown.high < allowed.low or shown.low > allowed.high
        assert result.verdict == ("adequate" if inside else "inadequate" if outside else "inconclusive")
        verdicts.add(result.verdict)
    assert len(verdicts) == 3


def test_runs_exactly_on_an_edge_settle_nothing():
    assert compare_paired(1.3 * REAL, REAL, UNEVEN).verdict == "inconclusive"
