import msgspec
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from analysis.errors import InputError
from analysis.stats.comparison.choice import choose_method, compare_by
from analysis.stats.comparison.criteria import Criteria
from analysis.stats.comparison.methods import (
    compare_one_period,
    compare_one_sample,
    compare_paired,
    compare_welch,
)
from analysis.stats.comparison.result import Comparison
from analysis.stats.tolerance import Tolerance

RUNS = [5.37, 1.98, 5.29, 3.82, 6.74, 5.49]
DAYS = [4.1, 2.5, 4.4, 3.9, 5.2, 4.0]
METHODS = ["one-sample", "one-period", "welch", "paired"]


@pytest.mark.parametrize("alternative", ["two-sided", "greater", "less"])
def test_t_tests_agree_with_scipy(alternative):
    criteria = Criteria(alternative=alternative)
    for ours, theirs in [
        (compare_one_sample(RUNS, 4.3, criteria), stats.ttest_1samp(RUNS, 4.3, alternative=alternative)),
        (compare_one_period(RUNS, 4.3, criteria), stats.ttest_ind(RUNS, [4.3], alternative=alternative)),
        (
            compare_welch(RUNS, DAYS[:4], criteria),
            stats.ttest_ind(RUNS, DAYS[:4], equal_var=False, alternative=alternative),
        ),
        (compare_paired(RUNS, DAYS, criteria), stats.ttest_rel(RUNS, DAYS, alternative=alternative)),
    ]:
        test = ours.t_test
        assert (test.statistic, test.df, test.p_value) == pytest.approx(
            (theirs.statistic, theirs.df, theirs.pvalue)
        )


def test_beta_governs_passing_and_alpha_failing():
    def verdict(target, **risks):
        return compare_one_sample(RUNS, target, Criteria(Tolerance.within(1), **risks)).verdict

    # One-sided p-values: 0.24 for inside the tolerance at 4.3, and 0.15 for outside it at 3.
    assert (verdict(4.3, beta=0.3), verdict(4.3, alpha=0.3)) == ("adequate", "inconclusive")
    assert (verdict(3, alpha=0.3), verdict(3, beta=0.3)) == ("inadequate", "inconclusive")


def test_the_interval_rule_says_refine_when_wholly_outside():
    rule = compare_one_sample(RUNS, 10, Criteria(Tolerance.within(1))).closeness
    low, high = stats.ttest_1samp(np.subtract(RUNS, 10), 0).confidence_interval()
    assert (rule.decision, rule.best_case, rule.worst_case) == (
        "refine",
        pytest.approx(-high),
        pytest.approx(-low),
    )


def test_a_percentage_of_a_negative_mean_keeps_its_ends_in_order():
    assert compare_one_sample(RUNS, -4, Criteria(Tolerance(-25, 50, percent=True))).tolerance == Tolerance(
        -1, 2
    )


@given(
    seed=st.integers(0, 10_000),
    method=st.sampled_from(METHODS),
    factor=st.sampled_from([1e-9, 1 / 60, 1.8, 1e9]),
    offset=st.sampled_from([0, 32]),
    edge=st.sampled_from([None, 0.3, 1.5]),
)
def test_units_and_row_order_change_nothing(seed, method, factor, offset, edge):
    rng = np.random.default_rng(seed)
    runs, real = rng.normal(10 + rng.normal(), 1, 12).round(1), rng.normal(10, 1, 12).round(1)
    real = real[:1] if method.startswith("one") else real

    def compared(ours, theirs, factor, offset):
        criteria = Criteria(Tolerance.within(edge * factor) if edge else None)
        values = (runs[ours] + offset) * factor, (real[theirs] + offset) * factor
        result = compare_by(method, *values, criteria, simulated_keys=ours, real_keys=theirs)
        tests = filter(None, [result.t_test, result.ranks, result.shape, result.spread])
        return result.verdict, result.closeness.decision, *(test.p_value for test in tests)

    before = compared(np.arange(12), np.arange(real.size), 1, 0)
    assert compared(rng.permutation(12), rng.permutation(real.size), factor, offset) == pytest.approx(before)


def test_blanks_are_dropped_and_counted():
    result = compare_welch([None, *RUNS, np.nan], [*DAYS, None])
    assert (result.simulated.dropped, result.real.dropped, result.simulated.n) == (2, 1, 6)
    assert result.difference == pytest.approx(np.mean(RUNS) - np.mean(DAYS))


def test_pairs_are_joined_on_the_key():
    result = compare_paired(
        [5, 7, np.nan, 9, 1, 4],
        [6.5, 4, 3, 8],
        simulated_keys=[1.0, 2.0, 3.0, 4.0, None, " x"],
        real_keys=["2", 1, 3, "y"],
    )
    assert result.differences.values == (0.5, 1)
    pairing = result.pairing
    assert (pairing.only_simulated, pairing.only_real, pairing.incomplete) == (("4", "x"), ("y",), ("3",))
    assert (result.simulated.dropped, result.real.dropped) == (4, 2)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: compare_welch([0.04] * 10, [0.04] * 30), "no variation"),
        (lambda: compare_one_sample([0.3, 0.1 + 0.2, 0.3], 0.2), "no variation"),
        (lambda: compare_paired(RUNS, RUNS), "no variation"),
        (lambda: compare_paired(np.add(RUNS, 1e6) + 0.1, np.add(RUNS, 1e6)), "no variation"),
        (lambda: compare_one_period([1, None], 2), "too few"),
        (lambda: compare_welch(RUNS, []), "too few real"),
        (lambda: compare_welch([1, np.inf], DAYS), "Value 2 .* infinite"),
        (lambda: compare_welch([1, 1e308], DAYS), "too large"),
        (lambda: compare_one_sample(RUNS, np.nan), "finite"),
        (lambda: compare_paired(RUNS, DAYS[:3]), "by position"),
        (lambda: compare_paired([1, 2], [1, 3], simulated_keys="aa", real_keys="ab"), '"a" occurs 2 times'),
        (lambda: compare_paired([1, 2], [1, 3], simulated_keys="ab", real_keys="cd"), "No period is on both"),
        (lambda: compare_by("one-sample", RUNS, DAYS), "takes one real value"),
        (lambda: Tolerance(1, -1), "reversed"),
        (lambda: Tolerance.within(1e300), "too extreme"),
        (lambda: Tolerance(1, 1), "Both ends"),
    ],
)
def test_bad_input_gets_a_sentence(call, cause):
    with pytest.raises(InputError, match=cause):
        call()


def test_one_constant_side_is_a_one_sample_test_of_the_other():
    result = compare_welch([4.3] * 5, DAYS)
    assert result.t_test.p_value == pytest.approx(stats.ttest_1samp(DAYS, 4.3).pvalue)


@pytest.mark.parametrize(
    ("simulated", "real", "facts", "method"),
    [
        (RUNS, [4.3], {}, "one-period"),
        (RUNS, [4.3, None], {"real_is_constant": True}, "one-sample"),
        (RUNS, DAYS, {"simulated_keys": range(6), "real_keys": range(6)}, "welch"),
        (RUNS, DAYS, {"paired": True}, "paired"),
        ([5], [4.3], {}, "side-by-side"),
        (RUNS, [4.3], {"paired": True, "simulated_keys": range(6), "real_keys": [2]}, "side-by-side"),
    ],
)
def test_choice_of_method(simulated, real, facts, method):
    assert choose_method(simulated, real, **facts).method == method


def test_a_result_survives_storage():
    result = compare_paired(RUNS, DAYS, Criteria(Tolerance.within(10, percent=True)))
    assert msgspec.json.decode(msgspec.json.encode(result), type=Comparison) == result
