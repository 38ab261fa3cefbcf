import numpy as np
import pytest
from scipy import stats

from analysis.stats.inputs.fitting import fit_distributions
from analysis.stats.inputs.rounding import detect_step


def draws(n):
    return np.random.default_rng(2).exponential(2, n)


@pytest.mark.parametrize("n", [15, 2000])
@pytest.mark.parametrize("step", [0.05, 0.1, 0.25, 1, 1 / 60])
def test_the_step_is_found(step, n):
    assert detect_step(np.round(draws(n) / step) * step) == pytest.approx(step)


def test_seconds_written_as_minutes_to_four_decimals():
    assert detect_step((np.round(draws(300) * 60) / 60).round(4)) == pytest.approx(1 / 60, rel=1e-4)


def test_unrounded_values_have_no_step():
    rng = np.random.default_rng(0)
    assert not any(detect_step(rng.exponential(size=n)) for n in (5, 8, 13, 30, 500) for _ in range(40))


def test_zeros_from_rounding_leave_the_positive_families_in():
    values = draws(400).round()
    result = fit_distributions(values, resamples=99)
    assert np.mean(values == 0) > 0.15
    assert (result.step, result.step_detected, result.skipped) == (1, True, ())
    assert result.fit("exponential").verdict == "not-rejected"
    assert result.fit("normal").verdict == "rejected"


def test_ignoring_the_step_rejects_a_true_family():
    values = np.random.default_rng(0).normal(10, 1, 400).round()
    assert fit_distributions(values, ["normal"]).verdict == "not-rejected"
    assert fit_distributions(values, ["normal"], step=0).verdict == "rejected"


def test_the_variance_comes_out_less_a_twelfth_of_the_step_squared():
    values = np.random.default_rng(0).normal(10, 1, 5000).round()
    sd = fit_distributions(values, ["normal"], resamples=99).fits[0].parameters["sd"]
    assert sd**2 == pytest.approx(values.var() - 1 / 12, rel=1e-3)


def test_parameters_match_scipys_interval_censored_fit():
    values = draws(200).round()
    intervals = stats.CensoredData.interval_censored(np.maximum(values - 0.5, 0), values + 0.5)
    ours = fit_distributions(values, ["weibull"], resamples=99).fits[0].parameters
    assert tuple(ours.values()) == pytest.approx(stats.weibull_min.fit(intervals, floc=0)[::2], rel=1e-3)


def test_zeros_that_rounding_does_not_explain_are_rejected():
    values = np.append(draws(200).round(2), np.zeros(100))
    assert fit_distributions(values, resamples=99).verdict == "rejected"
