import msgspec
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from analysis.errors import InputError
from analysis.stats.adequacy.assess import Adequacy, assess_adequacy
from analysis.stats.adequacy.metrics import error_metrics
from analysis.stats.tolerance import Tolerance

X = np.linspace(10, 20, 60)
NOISE = np.random.default_rng(5).normal(0, 0.2, 60)
ONE = Tolerance.within(1)


def test_metrics_by_hand():
    found = error_metrics([2, 2, 6, None], [1, 4, 4, 9])
    # Errors 1, -2, 2; variances 32/9 and 2; covariance 4/3.
    assert (found.bias, found.mae, found.rmse) == pytest.approx((1 / 3, 5 / 3, 3**0.5))
    assert (found.mape, found.nse, found.concordance) == pytest.approx((200 / 3, -0.5, 24 / 51))


def test_undefined_metrics_are_none():
    found = error_metrics([1, 1], [0, 0])
    assert (found.mape, found.nse, found.concordance) == (None, None, None)


@pytest.mark.parametrize("logs", [False, True])
def test_kleijnen_compares_the_fitted_line_with_no_line(logs):
    runs, observed = X + NOISE + 0.1, X + NOISE[::-1]
    a, b = (np.log(runs), np.log(observed)) if logs else (runs, observed)
    sse = np.polyfit(a + b, a - b, 1, full=True)[1][0]
    f = (np.sum((a - b) ** 2) - sse) / 2 / (sse / 58)
    test = assess_adequacy(runs, observed, "noisy", logs=logs).kleijnen
    assert (test.statistic, test.p_value) == pytest.approx((f, stats.f.sf(f, 2, 58)))


def test_a_deterministic_prediction_goes_on_x_and_keeps_the_sign_of_its_error():
    result = assess_adequacy(X + 2, X + NOISE, "deterministic", tolerance=Tolerance(0, 3))
    expected = stats.linregress(X + 2, X + NOISE)
    assert (result.line.slope.estimate, result.line.intercept.se) == pytest.approx(
        (expected.slope, expected.intercept_stderr)
    )
    assert (result.verdict, result.errors.bias) == ("adequate", pytest.approx(2, abs=0.1))


def test_a_sound_model_passes_every_step_and_is_still_inconclusive():
    exact = np.repeat(X[::5], 5)
    result = assess_adequacy(exact + NOISE, exact, "exact")
    assert [step.passed for step in result.line.steps] == [True] * 5
    assert (result.verdict, result.settlement.needs) == ("inconclusive", "tolerance")


def test_noise_that_swamps_the_line_fails_steps_two_and_four():
    steps = assess_adequacy(15 + NOISE, X, "exact").line.steps
    assert [step.passed for step in steps] == [False, False, True, False, None]


@pytest.mark.parametrize(
    ("errors", "pattern"),
    [
        (NOISE + 0.03 * (X - 15) ** 2, "trend"),
        (NOISE + np.sin(3 * X), "clustering"),
        (NOISE + np.resize([1, -1], 60), "oscillation"),
        (NOISE * (X - 10), "unequal spread"),
        (np.exp(8 * NOISE), "not normal"),
    ],
)
def test_planted_patterns_are_found(errors, pattern):
    assert pattern in [
        test.name for test in assess_adequacy(X + errors, X, "exact").line.patterns if test.found
    ]


def test_each_design_point_gets_its_own_range_test():
    exact = np.repeat([1.0, 2, 3], 20)
    runs = exact + NOISE + 1.5 * (exact == 2)
    rule = assess_adequacy(runs, exact, "exact", tolerance=ONE).tolerance_rule
    assert [point.verdict for point in rule.points] == ["adequate", "inadequate", "adequate"]
    expected = stats.ttest_1samp(runs[20:40], 3, alternative="greater").pvalue
    assert rule.points[1].p_inadequate == pytest.approx(expected, rel=1e-9, abs=0)
    assert (rule.verdict, rule.alpha_each) == ("inadequate", 0.05 / 3)


def test_a_point_without_scatter_borrows_the_pooled_scatter():
    rule = assess_adequacy(
        [1, 1, 1.9, 2.1, 2.8, 3.2, 4], [1, 1, 2, 2, 3, 3, 4], "exact", tolerance=ONE
    ).tolerance_rule
    assert [point.se**2 for point in rule.points] == pytest.approx([0.1 / 6, 0.01, 0.04, 0.1 / 3])


def test_a_bend_that_averages_out_does_not_pass():
    bend = 0.15 * (X - 15) ** 2
    result = assess_adequacy(X + NOISE + bend - bend.mean(), X, "exact", tolerance=ONE)
    assert (result.tolerance_rule.along, result.verdict) == ("fitted curve", "inadequate")


def test_an_open_result_says_how_many_rows_would_settle_it():
    result = assess_adequacy(X + NOISE, X, "exact", tolerance=Tolerance.within(0.15))
    assert (result.verdict, result.settlement.needs) == ("inconclusive", "runs")
    assert result.settlement.runs - result.settlement.more_runs == 60


@given(
    seed=st.integers(0, 10_000),
    method=st.sampled_from(["exact", "noisy", "deterministic"]),
    replicates=st.sampled_from([1, 4]),
    factor=st.sampled_from([1e-9, 1 / 60, 1e9]),
    edge=st.sampled_from([None, 0.3, 2]),
)
def test_units_and_row_order_change_nothing(seed, method, replicates, factor, edge):
    rng = np.random.default_rng(seed)
    steady = np.repeat(rng.uniform(5, 15, 24 // replicates), replicates)
    rows = np.array([steady + rng.normal(rng.normal(0, 0.5), 1, 24), steady])
    rows = rows[::-1] if method == "deterministic" else rows

    def assessed(rows, factor):
        result = assess_adequacy(
            *rows * factor, method, tolerance=Tolerance.within(edge * factor) if edge else None
        )
        return result.verdict, result.p_value, result.line and result.line.steps

    verdict, p_value, steps = assessed(rows, 1)
    assert assessed(rng.permutation(rows, axis=1), factor) == (verdict, pytest.approx(p_value), steps)


@pytest.mark.parametrize(
    ("simulated", "reference", "method", "cause"),
    [
        ([1, 2.2], [1, 2], "exact", "too few rows"),
        ([1, 2, None, 4], [1, None, 3, 5], "noisy", "too few rows"),
        ([1, 2, 3], [1, 2], "exact", "Each row needs both"),
        ([1, 2, np.inf], [1, 2, 3], "exact", "infinite"),
        ([1, 2, 3], [2, 2, 2], "exact", "Every reference value is 2"),
        (X, X, "exact", "no scatter"),
        (X * 1.1 + 0.3, X, "noisy", "no scatter"),
        ([1, 2, 3], [3, 2, 1], "noisy", "same in every row"),
        ([1, 1, 2.2, 2.2, 2.9, 2.9], [1, 1, 2, 2, 3, 3], "exact", "identical"),
        (X, X + NOISE, "observed", "exact, noisy or deterministic"),
    ],
)
def test_bad_input_gets_a_sentence(simulated, reference, method, cause):
    with pytest.raises(InputError, match=cause):
        assess_adequacy(simulated, reference, method)


def test_logs_refuse_values_that_have_none():
    with pytest.raises(InputError, match="reference values include -1"):
        assess_adequacy([1, 2, 4], [1, -1, 3], "noisy", logs=True)


def test_a_result_survives_storage():
    result = assess_adequacy([None, *(X + NOISE)], [1, *X], "exact", tolerance=ONE)
    assert result.dropped == 1
    assert msgspec.json.decode(msgspec.json.encode(result), type=Adequacy) == result


def test_a_bend_too_slight_to_be_significant_does_not_slip_through():
    along = np.linspace(0, 1, 30)
    noise = np.random.default_rng(0).normal(size=30)
    noise -= np.polyval(np.polyfit(along, noise, 2), along)
    errors = 3 * along**2 + 1.3 * noise / noise.std()  # 3 at the far end, where a line says 2.5
    result = assess_adequacy(10 * along + errors, 10 * along, "exact", tolerance=Tolerance.within(3.4))
    assert not any(test.name == "trend" and test.p_value <= 0.05 for test in result.line.patterns)
    assert (result.tolerance_rule.points[-1].error, result.verdict) == (pytest.approx(3), "inconclusive")
