import numpy as np
import pytest
from scipy import stats

from analysis.explain.comparison.measure import explain_comparison
from analysis.explain.comparison.several import explain_overall
from analysis.stats.comparison.criteria import Criteria
from analysis.stats.comparison.methods import compare_one_period, compare_one_sample, compare_welch
from analysis.stats.comparison.several import overall_verdict
from analysis.stats.tolerance import Tolerance

NOISE = stats.zscore(np.random.default_rng(2).normal(size=16), ddof=1)  # standard error 0.25
ONE = Tolerance.within(1)


def compared(difference, *criteria, **named):
    return compare_one_sample(NOISE + difference, 0, Criteria(*criteria, **named))


def explained(result):
    return explain_comparison(result, label="Wait", unit="min")


@pytest.mark.parametrize(
    ("result", "verdict", "words"),
    [
        (compared(0.1), "Inconclusive: no evidence of inadequacy", "state a tolerance"),
        (compared(-2), "Inadequate: a clear difference", "2 min below the real value"),
        (compared(0.1, ONE), "Adequate: within the tolerance", "all inside the tolerance of ±1 min"),
        (compared(0.55, ONE), "Adequate: within the tolerance", "too small to matter"),
        (
            compared(0.52, ONE),
            "Adequate: within the tolerance",
            "ask for more runs, because it uses the wider 95%",
        ),
        (
            compared(0.3, ONE, beta=0.001),
            "Inconclusive: no evidence of inadequacy",
            "would accept, because it uses the narrower",
        ),
        (
            compared(0.8, ONE),
            "Inconclusive: a difference that may or may not matter",
            "more runs (156 in all)",
        ),
        (compared(0.5, alternative="greater"), "Inadequate: a clear difference", "still holds 0"),
        (compared(2, alternative="less"), "Inconclusive: a difference the other way", "does not look"),
        (compared(0, Tolerance(1, 2)), "Inadequate: outside the tolerance", "asks another question"),
        (
            compare_one_period(NOISE, 0, Criteria(ONE)),
            "Inconclusive: no evidence of inadequacy",
            "real data are too few",
        ),
    ],
)
def test_verdict_and_sentence(result, verdict, words):
    explanation = explained(result)
    assert explanation.verdict == verdict
    assert words in explanation.sentence


def test_the_first_chart_is_the_deciding_interval_against_the_tolerance():
    chart = explained(compared(0.5, ONE)).charts[0]
    assert chart.series[0].high[0] == pytest.approx(0.5 + 0.25 * stats.t.isf(0.05, 15))
    assert (chart.guides[0].at, chart.guides[0].until) == (-1, 1)


def test_a_pass_on_the_mean_warns_of_a_wrong_spread():
    explanation = explained(compare_welch(NOISE / 20, NOISE, Criteria(ONE)))
    assert explanation.outlook == "good"
    assert any("The spreads differ" in caution for caution in explanation.cautions)


@pytest.mark.parametrize(("periods", "warned"), [(2, True), (4, True), (5, False)])
def test_a_verdict_on_very_few_real_periods_is_cautioned(periods, warned):
    result = compare_welch(NOISE + 100, NOISE[:periods])
    assert any("Welch's test is rough" in caution for caution in explained(result).cautions) == warned


@pytest.mark.parametrize(
    ("difference", "edge", "warned"), [(0.5, 0.02, True), (2, 0.02, False), (1.48, 1, False)]
)
def test_a_close_failure_of_a_narrow_tolerance_is_cautioned(difference, edge, warned):
    explanation = explained(compared(difference, Tolerance.within(edge)))
    assert explanation.outlook == "bad"
    assert any("narrow beside the noise" in caution for caution in explanation.cautions) == warned


def test_an_end_just_past_the_tolerance_is_not_rounded_onto_it():
    result = compared(1.0004 - 0.25 * stats.t.isf(0.05, 15), ONE)
    assert "to 1.0004 min (90% interval), which is partly inside" in explained(result).sentence


def test_doubtful_assumptions_become_cautions():
    explanation = explained(compare_one_sample(np.exp(np.linspace(0, 8, 40)), 300))
    assert [check.status for check in explanation.assumptions] == ["doubtful", "doubtful", "not checked"]
    assert len(explanation.cautions) == 2
    assert explained(compared(0)).cautions == ()


def test_the_overall_verdict_does_not_hide_a_measure_that_fails_alone():
    explanation = explain_overall(
        overall_verdict({"Wait": compared(1.47, ONE), "Queue": compared(0, ONE), "Idle": None})
    )
    assert explanation.verdict == "Inconclusive: some sign of inadequacy"
    assert explanation.sentence.startswith("Inadequate taken alone")
    assert [caution.split(":")[0] for caution in explanation.cautions] == ["Wait", "Idle"]
    assert explanation.charts[0].series[0].x == pytest.approx((1.47, 0))


@pytest.mark.parametrize(
    ("room", "words"), [(0.06, "About 1,800 more runs would"), (0.005, "No practical amount of data")]
)
def test_a_large_shortfall_is_given_roughly(room, words):
    # The normal approximation: ((1.645 + 0.842) / room)² runs, which is 1,718 and 247,000.
    assert words in explained(compared(1 - room, ONE)).sentence


@pytest.mark.parametrize(("mean", "warned"), [(0.3, True), (-0.3, True), (10, False)])
def test_a_percentage_of_a_mean_near_zero_is_cautioned(mean, warned):
    result = compare_welch(NOISE + mean, NOISE + mean, Criteria(Tolerance.within(20, percent=True)))
    assert any("poor yardstick" in caution for caution in explained(result).cautions) == warned
