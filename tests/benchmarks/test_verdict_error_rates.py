import pytest
from scipy import stats

from benchmarks.verdict_error_rates import RISK, SCENARIOS, error_rates


def trials_for(scenario):
    return 80 if scenario.label.startswith(("Five", "Exact", "Noisy", "Deterministic")) else 300


@pytest.mark.parametrize("scenario", [s for s in SCENARIOS if s.promised], ids=lambda s: s.label)
def test_no_mistake_is_commoner_than_promised(scenario):
    trials = trials_for(scenario)
    assert max(error_rates(scenario, trials)) <= stats.binom.isf(0.001, trials, RISK) / trials


def test_the_study_notices_a_wrong_method():
    [scenario] = [s for s in SCENARIOS if "taken as a constant" in s.label]
    expected = 2 * stats.t.sf(stats.t.isf(0.025, 5) / 7**0.5, 5)
    assert error_rates(scenario, 500).perfect_failed == pytest.approx(expected, abs=0.07)
