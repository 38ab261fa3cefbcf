from itertools import combinations, product

import numpy as np
import pytest
from scipy import stats

from analysis.stats.comparison.assumptions import normality_p_value
from analysis.stats.comparison.methods import compare_one_sample, compare_paired, compare_welch


def test_spread_is_an_anova_of_distances_from_the_median():
    runs, real = np.array([1, 4, 9, 16, 30.0]), np.array([9, 10, 12, 13.5])
    expected = stats.f_oneway(np.abs(runs - 9), np.abs(real - 11))
    assert compare_welch(runs, real).spread.p_value == pytest.approx(expected.pvalue)


@pytest.mark.parametrize(("runs", "real"), [([1, 2], [3, 5]), ([1, 1, 3, 3], [2, 2, 6, 6])])
def test_spread_is_left_out_where_it_would_divide_by_zero(runs, real):
    assert compare_welch(runs, real).spread is None


@pytest.mark.parametrize("runs", [[1, 1, 2, 2, 2, 3], [0.5, 1.1, 1.2, 2.5, 2.6, 3.5]])
def test_shape_agrees_with_listing_every_split(runs):
    real = [2, 3, 3, 4] if runs[0] == 1 else [2, 3, 3.6, 4]
    pooled = np.array(runs + real)

    def gap(chosen):
        below = pooled[:, None] <= pooled
        return np.abs(below[list(chosen)].mean(0) - np.delete(below, chosen, 0).mean(0)).max()

    gaps = np.array([gap(chosen) for chosen in combinations(range(10), 6)])
    shape = compare_welch(runs, real).shape
    assert shape.statistic == pytest.approx(gaps[0])
    assert shape.p_value == pytest.approx(np.mean(gaps >= gaps[0] - 1e-9), abs=0.012)


def test_signed_ranks_keep_ties_that_float_noise_would_split():
    runs, real = [1.1, 2.2, 3.3, 4.4, 5.8, 7.0], [1.0, 2.3, 3.2, 4.2, 5.5, 7.0]
    ranks = np.array([2, 2, 2, 4, 5])  # of 0.1, -0.1, 0.1, 0.2 and 0.3; the zero is left out
    sums = np.array([ranks @ signs for signs in product([0, 1], repeat=5)])
    result = compare_paired(runs, real).ranks
    assert (result.statistic, result.p_value) == (13, pytest.approx(2 * np.mean(sums >= 13)))


@pytest.mark.parametrize("n", [12, 80])
def test_rank_tests_agree_with_scipy(n):
    runs, real = np.random.default_rng(n).normal([[0.4], [0]], 1, (2, n))
    assert compare_paired(runs, real).ranks.p_value == pytest.approx(
        stats.wilcoxon(runs, real, correction=True).pvalue
    )
    expected = stats.mannwhitneyu(runs, real, method="exact" if n < 50 else "asymptotic")
    assert compare_welch(runs, real).ranks.p_value == pytest.approx(expected.pvalue)


@pytest.mark.parametrize("n", [100, 6000])
def test_warnings_fire_on_planted_faults_only(n):
    rng = np.random.default_rng(3)

    def warnings(values):
        [found] = compare_one_sample(values, 0).assumptions
        return found.autocorrelated, found.not_normal

    assert warnings(rng.normal(size=n)) == (False, False)
    assert warnings(rng.exponential(size=n)) == (False, True)
    assert warnings(np.convolve(rng.normal(size=n), [1, 1, 1]))[0]


def test_constants_are_not_called_normal():
    assert normality_p_value(np.full(20, 0.04)) is None


def test_the_shape_test_on_many_distinct_values_with_a_few_ties_agrees_with_the_untied_one():
    rng = np.random.default_rng(3)
    runs, real = rng.normal(0.03, 1, 4000).round(4), rng.normal(0, 1, 4000).round(4)
    shape, expected = compare_welch(runs, real).shape, stats.ks_2samp(runs, real)
    assert shape.permutations
    assert shape.statistic == pytest.approx(expected.statistic)
    assert shape.p_value == pytest.approx(expected.pvalue, abs=0.06)
