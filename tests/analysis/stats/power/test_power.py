import numpy as np
import pytest
from scipy import stats

from analysis.stats.power.curves import range_test_curves
from analysis.stats.power.design import Design, Precision
from analysis.stats.power.plan import plan_range_test
from analysis.stats.power.range_test import fail_chance, pass_chance
from analysis.stats.power.sample_size import least_runs
from analysis.stats.power.settlement import settle
from analysis.stats.power.t_test import detectable_difference, t_test_power
from analysis.stats.tolerance import Tolerance

ONE = Tolerance.within(1)


@pytest.mark.parametrize("df", [1, 1.4, 5, 1e6])
@pytest.mark.parametrize("alpha", [0.4, 0.05, 1e-3, 1e-8])
def test_power_climbs_from_alpha_to_one_without_a_gap(df, alpha):
    power = t_test_power([0, 0.5, 5, 12, 40, 1e4, 1e15], Precision(1, df), alpha)
    assert power[[0, -1]] == pytest.approx([alpha, 1], abs=1e-7)
    assert np.all(np.diff(power) >= -1e-9)


def test_detectable_difference_matches_r():
    # power.t.test(n = 20, delta = 1) gives a power of 0.8689528.
    assert detectable_difference(Design(1, "welch").precision(20), 0.8689528) == pytest.approx(1, rel=1e-5)


@pytest.mark.parametrize("df", [1, 2.5, 30, 5000])
@pytest.mark.parametrize(("se", "difference"), [(0.01, 0), (0.01, 1.99), (0.3, 0.5), (0.3, -1), (2, 3)])
def test_pass_chance_agrees_with_brute_force_integration(df, se, difference):
    k = stats.t.isf(0.05, df)
    shares = (np.arange(4000) + 0.5) / 4000
    w = np.sqrt(stats.chi2.ppf(shares, df) / df)
    inside = stats.norm.cdf((2 - difference) / se - k * w) - stats.norm.cdf((-1 - difference) / se + k * w)
    expected = np.maximum(0, inside).mean()
    assert pass_chance(difference, Precision(se, df), Tolerance(-1, 2)) == pytest.approx(expected, abs=2e-4)


@pytest.mark.parametrize("difference", [0.4, 1.5])
def test_both_chances_agree_with_simulation(difference):
    runs = np.random.default_rng(0).normal(difference, 1, (40_000, 10))
    low, high = stats.ttest_1samp(runs, 0, axis=1).confidence_interval(0.9)
    precision = Design(1).precision(10)
    assert pass_chance(difference, precision, ONE) == pytest.approx(
        np.mean((low > -1) & (high < 1)), abs=0.008
    )
    assert fail_chance(difference, precision, ONE) == pytest.approx(
        np.mean((low > 1) | (high < -1)), abs=0.008
    )


def test_each_risk_is_drawn_on_its_own_side_of_the_edge():
    curves = range_test_curves(Precision(0.1, 30), ONE)
    risks = dict(zip(curves.differences, zip(curves.builder, curves.user, strict=True), strict=True))
    assert risks[0] == (pytest.approx(0, abs=1e-6), None)
    assert risks[1] == pytest.approx((0.95, 0.05))
    assert risks[2] == (None, pytest.approx(0, abs=1e-6))


@pytest.mark.parametrize("least", [2, 3, 17, 999, 1001, 54_321, 1_000_000])
def test_least_runs_finds_the_first(least):
    assert least_runs(lambda n: float(n >= least), 0.5) == least


def test_welch_sample_size_is_the_least_that_works():
    plan = plan_range_test(Design(3, "welch", real_sd=1, real_periods=20), ONE, power=0.8)
    assert plan.runs == next(n for n in range(2, 400) if plan.power_with(n) >= 0.8)


@pytest.mark.parametrize(("difference", "towards"), [(0.5, "adequate"), (-1.5, "inadequate")])
def test_the_runs_said_to_settle_it_do_so_four_times_in_five(difference, towards):
    found = settle(Design(1.66), 6, difference, ONE)
    assert (found.needs, found.towards, found.more_runs) == ("runs", towards, found.runs - 6)
    runs = np.random.default_rng(0).normal(difference, 1.66, (10_000, found.runs))
    low, high = stats.ttest_1samp(runs, 0, axis=1).confidence_interval(0.9)
    settled = (low > -1) & (high < 1) if towards == "adequate" else high < -1
    assert settled.mean() == pytest.approx(0.8, abs=0.02)


@pytest.mark.parametrize("design", [Design(2, "one-period"), Design(2, "welch", 2, 4)])
def test_too_few_real_periods_are_named_as_the_obstacle(design):
    found = settle(design, 10, 0, ONE)
    # Two one-sided tests need about 2 (1.645 + 1.282)² sd² / 1² = 69 a side, and one more for t.
    assert (found.needs, found.real_periods, found.runs) == ("real-periods", 70, 70)


def test_nothing_settles_a_difference_on_the_edge_or_without_a_tolerance():
    assert settle(Design(1), 6, 1, ONE).needs == "out-of-reach"
    assert settle(Design(1), 6, 0, None).needs == "tolerance"
