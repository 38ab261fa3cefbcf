"""An observation counts once, however many runs stand beside it."""

import numpy as np
import pytest
from scipy import stats

from analysis.errors import InputError
from analysis.explain.adequacy.assessment import explain_adequacy
from analysis.stats.adequacy.assess import assess_adequacy
from analysis.stats.tolerance import Tolerance


def perfect_model(seed, days=30, runs=10):
    rng = np.random.default_rng(seed)
    values = rng.normal(rng.uniform(15, 25, days), 1, (runs + 1, days)).round(2)
    return values[1:], np.tile(values[0], (runs, 1))


LAYOUTS = {
    "run after run": np.arange(300),
    "day after day": np.arange(300).reshape(10, 30).T.ravel(),
    "shuffled, with gaps": np.random.default_rng(0).permutation(300)[:280],
}


@pytest.mark.parametrize("method", ["noisy", "deterministic"])
@pytest.mark.parametrize("layout", LAYOUTS)
def test_repeats_are_found_in_any_layout(layout, method):
    simulated, real = (side.ravel()[LAYOUTS[layout]] for side in perfect_model(1))
    result = assess_adequacy(simulated, real, method)
    assert (result.n, sum(result.runs)) == (30, real.size)
    assert "Each observation counts once" in " ".join(explain_adequacy(result, label="wait").cautions)


@pytest.mark.parametrize("logs", [False, True])
def test_the_statistic_is_the_f_of_differences_on_pooled_means(logs):
    simulated, real = perfect_model(2)
    result = assess_adequacy(simulated.ravel(), real.ravel(), "noisy", logs=logs)
    if logs:
        simulated, real = np.log(simulated), np.log(real)
    differences, pooled = simulated.mean(axis=0) - real[0], np.vstack([simulated, real[0]]).mean(axis=0)
    (left,) = np.polyfit(pooled, differences, 1, full=True)[1]
    statistic = (differences @ differences - left) / 2 / (left / 28)
    assert result.p_value == pytest.approx(stats.f.sf(statistic, 2, 28))


def test_a_perfect_model_fails_as_often_as_alpha_says():
    tables = (perfect_model(seed, days=15) for seed in range(200))
    failed = sum(assess_adequacy(s.ravel(), r.ravel(), "noisy").verdict == "inadequate" for s, r in tables)
    assert 3 <= failed <= 18


@pytest.mark.parametrize("arrange", [np.array, np.sort])
def test_counts_that_tie_by_chance_are_separate_observations(arrange):
    simulated, real = np.random.default_rng(3).poisson(4, (2, 200))
    assert assess_adequacy(simulated, arrange(real), "noisy").n == 200


def test_named_periods_overrule_the_guess_and_must_agree_with_the_reference():
    simulated, real = (side.ravel() for side in perfect_model(4))
    assert assess_adequacy(simulated, real, "noisy", periods=range(300)).n == 300
    with pytest.raises(InputError, match='period "0" has two reference values'):
        assess_adequacy(simulated, real, "noisy", periods=np.arange(300) // 10)


@pytest.mark.parametrize(("error", "on_average"), [(30, True), (9, False)])
def test_a_pass_with_rows_far_out_says_on_average(error, on_average):
    predicted = np.linspace(50, 150, 600)
    observed = predicted + error * (-1) ** np.arange(600)
    result = assess_adequacy(predicted, observed, "deterministic", tolerance=Tolerance.within(10))
    explanation = explain_adequacy(result, label="load")
    assert (result.verdict, "on average" in explanation.verdict) == ("adequate", on_average)
    assert "simval validate" in " ".join(explanation.cautions)  # the errors alternate
