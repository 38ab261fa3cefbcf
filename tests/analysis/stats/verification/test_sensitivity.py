import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from analysis.errors import InputError
from analysis.stats.tolerance import Tolerance
from analysis.stats.verification.sensitivity import check_sensitivity


def runs(*means, n=12, seed=0):
    return np.repeat(range(len(means)), n), np.random.default_rng(seed).normal(np.repeat(means, n))


def ends(interval):
    return interval.low, interval.high


@pytest.mark.parametrize(
    ("means", "expected", "negligible", "direction", "verdict"),
    [
        ((0, 3), "rise", 0, "rise", "agrees"),
        ((3, 0), "rise", 0, "fall", "disagrees"),
        ((6, 3, 0), "fall", 0, "fall", "agrees"),
        ((0, 0), "rise", 0, "unclear", "inconclusive"),
        ((0, 0), "stay", 0, "unclear", "inconclusive"),
        ((0, 0), "stay", 2, "stay", "agrees"),
        ((0, 0), "rise", 2, "stay", "disagrees"),
        ((0, 5), "stay", 2, "rise", "disagrees"),
        ((0, 9, 4), "rise", 0, "mixed", "disagrees"),
        ((0, 9, 0), "stay", 2, "mixed", "disagrees"),
    ],
)
def test_direction_against_expectation(means, expected, negligible, direction, verdict):
    result = check_sensitivity(*runs(*means), expected, negligible=negligible)
    assert (result.direction, result.verdict) == (direction, verdict)


def test_intervals_match_scipy():
    settings, outputs = runs(0, 1)
    before, after = outputs[:12], outputs[12:]
    welch = check_sensitivity(settings, outputs, "rise").simulated
    assert ends(welch.interval) == pytest.approx(
        stats.ttest_ind(after, before, equal_var=False).confidence_interval()
    )
    streams = [*range(12), *reversed(range(12))]
    paired = check_sensitivity(settings, outputs, "rise", streams=streams).simulated
    assert ends(paired.interval) == pytest.approx(stats.ttest_rel(after[::-1], before).confidence_interval())
    line, theirs = (
        check_sensitivity(range(24), outputs, "rise").simulated,
        stats.linregress(range(24), outputs),
    )
    assert line.interval.high == pytest.approx(23 * (theirs.slope + stats.t.ppf(0.975, 22) * theirs.stderr))


def test_an_input_that_is_not_wired_in_is_caught():
    result = check_sensitivity([1, 1, 1, 2, 2, 2], [4, 7, 5] * 2, "rise", streams="abcabc")
    assert (result.direction, result.verdict) == ("stay", "disagrees")
    assert check_sensitivity([1] * 10 + [2] * 30, [0.04] * 40, "stay").verdict == "agrees"


@pytest.mark.parametrize(
    ("real_change", "tolerance", "against", "verdict"),
    [
        (3, None, "inconclusive", "agrees"),
        (3, Tolerance.within(2), "agrees", "agrees"),
        (9, None, "disagrees", "disagrees"),
        (9, Tolerance.within(20, percent=True), "disagrees", "disagrees"),
    ],
)
def test_the_right_direction_can_be_the_wrong_size(real_change, tolerance, against, verdict):
    result = check_sensitivity(
        *runs(0, 3), "rise", real=runs(5, 5 + real_change, seed=1), tolerance=tolerance
    )
    assert (result.expectation_verdict, result.against_real.verdict, result.verdict) == (
        "agrees",
        against,
        verdict,
    )


def test_a_flat_response_is_seldom_said_to_move():
    verdicts = [check_sensitivity(*runs(0, 0, 0, n=5, seed=seed), "stay").verdict for seed in range(400)]
    assert verdicts.count("disagrees") / 400 < 0.07


@given(st.integers(0, 999), st.sampled_from([1e-6, 60]))
def test_units_and_row_order_change_no_verdict(seed, factor):
    settings, outputs = runs(0, 0.5, 1, seed=seed)
    order = np.random.default_rng(seed).permutation(36)
    changed = check_sensitivity(settings[order] * factor, outputs[order] * factor, "rise")
    assert changed.verdict == check_sensitivity(settings, outputs, "rise").verdict


@pytest.mark.parametrize(
    ("settings", "outputs", "options", "message"),
    [
        ([1, 1], [1, 2], {}, "settings, not 1"),
        ([1, 2], [1, 2], {}, "Two values give no interval"),
        ([1, 1, 2, 2], [0, 0, 1, 1], {}, "no variation"),
        ([1, 1, 2, 2], [1, 2, 3, 5], {"streams": "abac"}, "cannot be paired"),
        ([1, 1, 2, 2], [1, 2, 3, 5], {"real": ([1, 1, 3, 3], [1, 2, 3, 5])}, "same settings"),
        ([1, 1, 2, 2], [1, 2, 3, 5], {"negligible": -1}, "0 or more"),
    ],
)
def test_bad_input_gets_a_sentence(settings, outputs, options, message):
    with pytest.raises(InputError, match=message):
        check_sensitivity(settings, outputs, "rise", **options)


def test_a_percentage_of_the_real_change_allows_for_its_noise():
    ours, theirs = runs(0, 3), runs(5, 7.5, seed=1)
    result = check_sensitivity(*ours, "rise", real=theirs, tolerance=Tolerance.within(50, percent=True))
    changes, variances, dfs = [], [], []
    for (settings, outputs), factor in (ours, 1), (theirs, 1.5):
        settings, outputs = np.array(settings), factor * np.array(outputs)
        after, before = outputs[settings == settings.max()], outputs[settings == settings.min()]
        changes.append((after.mean() - before.mean()) / factor)
        variances += [side.var(ddof=1) / side.size for side in (after, before)]
        dfs += [after.size - 1, before.size - 1]
    df = sum(variances) ** 2 / np.sum(np.square(variances) / dfs)
    reach = stats.t.isf(0.05, df) * sum(variances) ** 0.5
    assert result.against_real.interval.high == pytest.approx(changes[0] - changes[1] + reach)


@pytest.mark.parametrize("settings", [range(1, 7), [0.5, 0.6, 0.7, 0.8, 0.9, 0.98]])
def test_a_steady_rise_that_bends_is_read_from_its_ends(settings):
    waits = [1, 1.5, 2.33, 4, 9, 49]
    result = check_sensitivity(settings, waits, "rise")
    assert (result.verdict, result.simulated.change, result.simulated.method) == ("agrees", 48, "order")
    assert check_sensitivity(settings, waits[::-1], "rise").simulated.change == -48
    assert check_sensitivity(settings, waits, "fall").verdict == "disagrees"
    assert check_sensitivity(settings, waits, "rise", edition=1).verdict == "inconclusive"


def test_one_high_value_or_four_in_order_are_no_steady_rise():
    assert check_sensitivity(range(6), [3, 1, 4, 2, 1.5, 49], "rise").verdict == "inconclusive"
    assert check_sensitivity(range(4), [1, 2, 4, 49], "rise").verdict == "inconclusive"
