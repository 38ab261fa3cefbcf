from itertools import combinations

import numpy as np
import pytest
from scipy import signal, stats

from analysis.stats.independence import check_independence


def test_lag_one_and_ljung_box_by_arithmetic():
    # For 1..10 the centred sum of squares is 82.5; the lagged products sum to 57.75 and 34.
    result = check_independence(range(1, 11))
    q = 10 * 12 * (0.7**2 / 9 + (34 / 82.5) ** 2 / 8)
    assert result.lag1 == pytest.approx(0.7)
    assert result.ljung_box.statistic == pytest.approx(q)
    assert result.ljung_box.p_value == pytest.approx(stats.chi2.sf(q, 2))


def test_runs_p_value_is_that_of_enumeration():
    counts = np.array(
        [1 + np.count_nonzero(np.diff(np.isin(range(11), ones))) for ones in combinations(range(11), 4)]
    )
    runs = check_independence([0, 0, 0, 1, 1, 1, 0, 0, 0, 0, 1]).runs
    assert runs.runs == 4
    assert runs.p_value == pytest.approx(2 * np.mean(counts <= 4))
    assert runs.statistic == pytest.approx((4 - counts.mean()) / counts.std())


def test_finds_autocorrelation_and_seldom_invents_it():
    noise = np.random.default_rng(1).normal(size=(400, 60))
    assert check_independence(signal.lfilter([1], [1, -0.8], noise[0])).verdict == "dependent"
    assert np.mean([check_independence(row).verdict == "dependent" for row in noise]) < 0.08


@pytest.mark.parametrize("values", [[], [1], [1, 2], [0.04] * 30, [0.1 + 0.2, 0.3] * 10])
def test_undefined_is_none(values):
    result = check_independence(values)
    assert (result.verdict, result.lag1, result.p_value) == ("untestable", None, None)


def test_blanks_are_counted():
    result = check_independence([1, None, 3, 2, float("nan")])
    assert (result.n, result.dropped, result.verdict) == (3, 2, "untestable")
