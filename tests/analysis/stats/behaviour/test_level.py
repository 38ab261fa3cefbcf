"""The interval that holds. Its error rates in full are in benchmarks/behaviour_error_rates.py."""

from dataclasses import replace

import numpy as np
import pytest
from scipy import linalg, signal, stats

from analysis.errors import InputError
from analysis.stats.behaviour.level import judge_level
from analysis.stats.behaviour.objections import distances_of
from analysis.stats.behaviour.persistence import persistence_of
from analysis.stats.behaviour.settling import settlement_of
from analysis.stats.behaviour.sides import Sides, without_blanks
from analysis.stats.comparison.criteria import Criteria
from analysis.stats.tolerance import Tolerance

WITHIN_ONE = Criteria(Tolerance.within(1))
RUNS = np.array([10.2, 11.9, 9.4, 12.8, 10.7, 11.1])
REAL = np.array([8.0, 13.5, 9.5, 14.2, 10.6, 11.2])


def persistent(rng, shape, coefficient):
    shocks = rng.normal(size=(*shape[:-1], shape[-1] + 60)) * np.sqrt(1 - coefficient**2)
    return signal.lfilter([1], [1, -coefficient], shocks)[..., 60:]


def ends(sides, criteria=WITHIN_ONE):
    interval = judge_level(sides, criteria).interval
    return interval.low, interval.high


def test_plain_data_gets_the_textbook_interval():
    welch = stats.ttest_ind(RUNS, REAL, equal_var=False).confidence_interval(0.9)
    assert ends(Sides(RUNS[:, None], REAL)) == pytest.approx(tuple(welch))
    constant = stats.ttest_1samp(RUNS - 10, 0).confidence_interval(0.9)
    assert ends(Sides(RUNS[:, None], np.array([10.0]), real_is_constant=True)) == pytest.approx(
        tuple(constant)
    )


def test_real_periods_are_taken_to_vary_as_much_as_the_runs():
    level = judge_level(Sides(REAL[:, None], RUNS), WITHIN_ONE)
    assert level.estimate.source == "runs-vary-more"
    assert level.estimate.se == pytest.approx(REAL.std(ddof=1) * np.sqrt(2 / 6))


def test_a_percentage_tolerance_is_judged_at_its_own_edge():
    real = REAL + 0.05
    level = judge_level(Sides(RUNS[:, None], real), Criteria(Tolerance.within(20, percent=True)))
    at_upper_edge = stats.ttest_ind(RUNS, 1.2 * real, equal_var=False).confidence_interval(0.9)
    assert level.interval.high - level.tolerance.high == pytest.approx(at_upper_edge.high)


def test_no_events_on_either_side_give_the_rule_of_three():
    low, high = ends(Sides(np.zeros((10, 30)), np.zeros(30), matched=True))
    assert (low, high) == pytest.approx((np.log(0.05) / 30, -np.log(0.05) / 30))


def test_a_model_with_hardly_any_events_is_not_passed_by_a_quiet_week():
    runs = np.r_[1.0, np.zeros(199)][:, None]
    assert judge_level(Sides(runs, np.zeros(7)), Criteria(Tolerance.within(0.2))).verdict == "inconclusive"


def test_an_echo_is_exact_and_constants_are_refused():
    echo = Sides(np.array([REAL] * 3), REAL, matched=True, consecutive=True)
    assert (judge_level(echo, WITHIN_ONE).verdict, ends(echo)) == ("adequate", (0, 0))
    with pytest.raises(InputError, match="no variation"):
        judge_level(Sides(np.full((5, 1), 0.04), np.full(5, 0.05)), WITHIN_ONE)


def test_copies_of_one_run_are_no_more_evidence_than_it():
    one = Sides(RUNS[None], REAL, consecutive=True)
    assert ends(replace(one, simulated=np.array([RUNS] * 20))) == pytest.approx(ends(one))


def test_matched_periods_count_alike_however_many_runs_reach_them():
    runs = np.array([[1.5, 10.0, np.nan], [2.5, np.nan, np.nan]])
    sides, kept = without_blanks(Sides(runs, np.array([1.0, 9.0, 50.0]), matched=True))
    assert (sides.simulated_mean, sides.real_mean, kept.tolist()) == (6, 5, [True, True, False])


def test_the_variance_of_a_long_persistent_mean_is_recovered():
    rng = np.random.default_rng(1)
    found = [persistence_of(persistent(rng, (1000,), 0.8)) for _ in range(20)]
    exact = linalg.toeplitz(0.8 ** np.arange(1000)).mean()
    assert np.median([np.exp(each.weights @ np.log(each.variances)) for each in found]) == pytest.approx(
        exact, rel=0.3
    )


@pytest.mark.parametrize(
    "draw",
    [
        lambda rng: Sides(rng.normal(size=(50, 1)), persistent(rng, (30,), 0.8), consecutive=True),
        lambda rng: Sides(rng.lognormal(size=(80, 1)), rng.lognormal(size=10)),
        lambda rng: Sides(
            rng.normal(size=(9, 1)) + rng.normal(size=(9, 20)), rng.normal() + rng.normal(size=20), True
        ),
    ],
    ids=["persistent", "skewed", "own levels"],
)
def test_the_interval_holds_where_the_textbook_one_does_not(draw):
    rng = np.random.default_rng(2)
    lows, highs = np.array([ends(draw(rng), Criteria(Tolerance.within(99))) for _ in range(300)]).T
    assert max(np.mean(lows > 0), np.mean(highs < 0)) < 0.085


@pytest.mark.parametrize(
    "draw",
    [
        lambda rng: Sides(rng.exponential(size=(10, 1)), np.ones(1), real_is_constant=True),
        lambda rng: Sides(100 - rng.gamma(0.5, 2, (10, 1)), np.array([99.0]), real_is_constant=True),
        lambda rng: Sides(rng.exponential(size=(8, 1)), rng.exponential(size=100)),
        lambda rng: Sides(rng.normal(1, 0.01, (5, 12)), rng.exponential(size=12), matched=True),
        lambda rng: Sides(rng.normal(4.5, 0.01, (40, 1)), rng.geometric(2 / 11, 12) - 1.0),
    ],
    ids=["runs", "percentages near 100", "few runs", "a quiet model", "counts"],
)
def test_a_long_tail_that_the_other_side_does_not_show_is_allowed_for(draw):
    rng = np.random.default_rng(5)
    lows, highs = np.array([ends(draw(rng), Criteria(Tolerance.within(99))) for _ in range(500)]).T
    assert max(np.mean(lows > 0), np.mean(highs < 0)) < 0.08  # the t interval gives 12% to 18%


def test_a_long_tail_widens_only_its_own_side():
    runs = np.random.default_rng(5).exponential(size=12)
    low, high = ends(Sides(runs[:, None], np.zeros(1), real_is_constant=True))
    plain = stats.ttest_1samp(runs, 0).confidence_interval(0.9)
    assert low == pytest.approx(plain.low)
    assert high - runs.mean() > 1.3 * (plain.high - runs.mean())


def waves(rng, histories, jitter=0.0):
    peaks = rng.normal(16, jitter, (histories, 1))
    return rng.poisson(1 + 300 * np.exp(-((np.arange(40) - peaks) ** 2) / 30)).astype(float)


@pytest.mark.parametrize(("times", "verdict"), [(1, "adequate"), (3, "inadequate"), (0.5, "inadequate")])
def test_a_shared_peak_is_not_taken_for_persistence_under_a_percentage(times, verdict):
    real, *runs = waves(np.random.default_rng(6), 5)
    sides = Sides(times * np.array(runs), real, matched=True, consecutive=True)
    assert judge_level(sides, Criteria(Tolerance.within(15, percent=True))).verdict == verdict


def test_errors_that_cancel_in_whole_runs_do_not_widen_the_interval_unless_larger_than_theirs():
    runs = waves(np.random.default_rng(7), 40, jitter=2)
    a_little_late, drifting = (np.roll(runs.mean(axis=0), 1), runs.mean(axis=0) + np.linspace(-300, 300, 40))

    def narrowing(real):
        many = Sides(runs, real, matched=True, consecutive=True)
        return np.ptp(ends(many)) / np.ptp(ends(replace(many, simulated=many.mean_run[None])))

    assert narrowing(a_little_late) < 0.5
    assert narrowing(drifting) > 0.8


def test_runs_that_stop_early_draw_no_objection_to_a_right_spread():
    rng = np.random.default_rng(8)
    real, *runs = np.arange(60) + rng.normal(size=(6, 60))
    runs = np.array(runs)
    runs[1:, 20:] = np.nan
    right, squeezed = Sides(runs, real, True, True), Sides(runs / 3, real, True, False)
    assert not any(each.stands for each in distances_of(right, Tolerance.within(1), 0.05, 0))
    assert distances_of(squeezed, Tolerance.within(1), 0.05, 0)[-1].stands


def test_stating_independence_narrows_the_interval_unless_the_data_refute_it():
    rng = np.random.default_rng(3)
    runs = rng.normal(size=(50, 1))
    plain = Sides(runs, rng.normal(size=10), consecutive=True)
    assert np.ptp(ends(replace(plain, independent=True))) < np.ptp(ends(plain))
    carried = Sides(runs, persistent(rng, (80,), 0.8), consecutive=True)
    assert ends(replace(carried, independent=True)) == ends(carried)


def test_the_advice_on_more_periods_gives_about_the_promised_chance():
    rng, criteria = np.random.default_rng(4), Criteria(Tolerance.within(0.5))

    def judged(days, centred=False):
        errors = persistent(rng, (days,), 0.5)
        errors -= errors.mean() * centred
        return judge_level(Sides(errors[None], np.full(days, 1e-3), True, True), criteria)

    levels = [judged(20, centred=True) for _ in range(15)]
    advised = [
        settlement_of(each, 0.05, 0.05).real_periods for each in levels if each.verdict == "inconclusive"
    ]
    days = int(np.median(advised))
    assert 0.55 < np.mean([judged(days).verdict == "adequate" for _ in range(100)]) < 0.97
