"""Objections, the area, the envelope, figures of fit and criteria, each against a plain working."""

import numpy as np
import pytest
from scipy import stats

from analysis.stats.behaviour.area import areas
from analysis.stats.behaviour.assessment import assess
from analysis.stats.behaviour.conditions import Context
from analysis.stats.behaviour.envelope import band_of, envelope_of, share_inside
from analysis.stats.behaviour.fit import fit_of, judge_criterion
from analysis.stats.behaviour.sides import Sides
from analysis.stats.comparison.criteria import Criteria
from analysis.stats.tolerance import Tolerance

WAVE = 50 + 20 * np.sin(np.arange(56) * np.pi / 2)


def within(error):
    return Criteria(Tolerance.within(error))


def waves(shift, runs=8, seed=0):
    rng = np.random.default_rng(seed)
    return Sides(
        np.roll(WAVE, shift) + rng.normal(0, 2, (runs, 56)), WAVE + rng.normal(0, 2, 56), matched=True
    )


def test_the_area_is_the_wasserstein_distance():
    rng = np.random.default_rng(0)
    for size, others in (1, 5), (7, 3), (12, 100):
        rows, pool = rng.poisson(3, (4, size)) + 1e6, np.sort(rng.gamma(2, 2, others)) + 1e6
        assert areas(rows, pool) == pytest.approx([stats.wasserstein_distance(row, pool) for row in rows])


def test_wrong_timing_fails_behaviour_and_qualifies_a_pass_on_the_mean():
    assert assess(waves(0), within(8)).verdict == "adequate"
    late = assess(waves(1), within(8))
    assert (late.verdict, late.faults) == ("inadequate", ("timing",))
    on_the_mean = assess(waves(1), within(8), "mean")
    assert (on_the_mean.verdict, on_the_mean.objections, on_the_mean.on_average) == (
        "adequate",
        ("timing",),
        True,
    )


def test_one_run_raises_no_timing_objection_but_cannot_pass_upside_down():
    late, upside_down = assess(waves(1, runs=1), within(10)), assess(waves(2, runs=1), within(10))
    assert (late.verdict, late.objections, late.on_average) == ("adequate", (), True)
    assert (upside_down.level.verdict, upside_down.verdict) == ("adequate", "inconclusive")


def test_a_model_that_is_too_steady_draws_the_spread_objection():
    rng = np.random.default_rng(1)
    real = rng.normal(30, 8, 150)
    assert assess(Sides(rng.normal(30, 0.5, (100, 1)), real), within(3)).faults == ("spread",)
    assert assess(Sides(rng.normal(30, 8, (100, 1)), real), within(3)).faults == ()


@pytest.mark.parametrize("runs", [1, 3, 10])
def test_a_perfect_model_seldom_draws_an_objection_even_with_no_room(runs):
    found = [assess(waves(0, runs, seed), within(1e-6)).objections for seed in range(400)]
    assert np.mean([bool(each) for each in found]) <= 0.15  # two looks, each at 5%


@pytest.mark.parametrize("seed", range(5))
def test_the_envelope_follows_its_definition_with_ties(seed):
    curves = np.random.default_rng(seed).poisson(4, (25, 6)).astype(float)
    ranks = stats.rankdata(curves, axis=0)
    folded = [sorted(row) for row in np.minimum(ranks, 26 - ranks).tolist()]
    expected = np.mean([row <= folded[-1] for row in folded])
    assert envelope_of(Sides(curves[:-1], curves[-1], matched=True)).p_value == pytest.approx(expected)


def test_the_real_history_leaves_the_band_only_when_the_envelope_rejects():
    rejections = []
    for sides in [waves(1, runs=39), *(waves(0, runs=39, seed=seed) for seed in range(20))]:
        low, high, is_envelope = band_of(sides, 0.05)
        rejections.append(envelope_of(sides).p_value <= 0.05)
        assert is_envelope and ((sides.real < low) | (sides.real > high)).any() == rejections[-1]
    assert rejections[0] and sum(rejections) <= 4
    assert envelope_of(waves(0, runs=18)) is None


def test_the_share_inside_the_central_90():
    assert share_inside(Sides(np.arange(1.0, 100)[:, None], np.array([4.5, 5, 50, 95, 95.5]))) == 0.6


def test_figures_of_fit_by_hand():
    fit = fit_of(np.array([2.0, 2, 5, 7]), np.array([1.0, 3, 4, 4]))  # errors 1, −1, 1, 3
    assert (fit.nse, fit.pbias, fit.nmbe, fit.cv_rmse) == pytest.approx((-1, 100 / 3, -400 / 9, 200 / 3))
    r = 8 / np.sqrt(18 * 6)
    assert fit.kge == pytest.approx(1 - np.sqrt((r - 1) ** 2 + (np.sqrt(3) - 1) ** 2 + 1 / 9))
    assert fit.theil_bias == pytest.approx(1 / 3)
    assert fit.theil_bias + fit.theil_variance + fit.theil_covariance == pytest.approx(1)
    assert fit_of(np.array([1.0, 2]), np.zeros(2)).nse is None


@pytest.mark.parametrize(
    ("times", "met"), [(1.03, [True, True, True]), (1.07, [False, True, True]), (1.2, [False] * 3)]
)
def test_criteria_on_a_biased_model(times, met):
    names = ("ashrae-14-monthly", "ashrae-14-hourly", "moriasi-2015")
    assert [judge_criterion(name, WAVE * times, WAVE).met for name in names] == met


@pytest.mark.parametrize(
    ("modelled", "counted", "met"),
    [
        (200, 100, True),
        (201, 100, False),
        (2300, 2000, True),
        (2301, 2000, False),
        (10500, 10000, True),
        (0, 0, True),
    ],
)
def test_a_link_passes_by_either_rule(modelled, counted, met):
    assert judge_criterion("tag-flows", np.full(2, float(modelled)), np.full(2, float(counted))).met == met


def test_a_criterion_decides_alone_and_must_be_met_beside_a_tolerance():
    biased = Sides(1.07 * WAVE[None], WAVE, matched=True)
    assert assess(biased, Criteria(), criterion="ashrae-14-hourly").verdict == "adequate"
    assert assess(biased, within(10), criterion="ashrae-14-monthly").faults == ("criterion",)
    unmatched = Sides(WAVE[:, None], WAVE + 0.1)
    assert assess(unmatched, within(10), criterion="ashrae-14-monthly").verdict == "inconclusive"


def test_conditions_lead_with_the_largest_and_name_what_is_not_covered():
    labels = np.array(["snow"] * 2 + ["rain"] * 10 + ["dry"] * 44)
    sides = waves(0)
    sides = Sides(sides.simulated + 9 * (labels == "rain"), sides.real, matched=True)
    found = assess(sides, within(3), contexts=[Context("Weather", labels)]).conditions
    assert [each.level for each in found if each.stands_out] == ["rain"] == [found[0].level]
    assert (found[-1].level, found[-1].low) == ("snow", None)
