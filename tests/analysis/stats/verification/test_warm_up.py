import statistics

import numpy as np
import pytest

from analysis.charts.svg import chart_svg
from analysis.errors import InputError
from analysis.explain.verification.warm_up import explain_warm_up
from analysis.stats.verification.warm_up import find_warm_up


def settling(seed, rows=200):
    return 10 - 8 * np.exp(-np.arange(rows) / 15) + np.random.default_rng(seed).normal(0, 0.5, rows)


def cut_by_definition(values):
    batches = [statistics.mean(values[start : start + 5]) for start in range(0, len(values) - 4, 5)]
    scores = [statistics.pvariance(batches[d:]) / len(batches[d:]) for d in range(len(batches) - 5)]
    return 5 * scores.index(min(scores))


@pytest.mark.parametrize("seed", range(4))
def test_the_cut_is_the_definitions_at_any_level(seed):
    values = settling(seed, 203)
    assert (
        find_warm_up(values).cut == find_warm_up(values + 1e9).cut == cut_by_definition(values.tolist()) > 0
    )


def test_runs_are_averaged_step_by_step_however_their_rows_are_mixed():
    runs = np.array([settling(seed) for seed in range(3)])
    result = find_warm_up(runs.T.ravel(), "abc" * 200)
    assert (result.runs, result.rows, result.cut) == (3, 200, cut_by_definition(runs.mean(axis=0).tolist()))


def test_a_queue_that_keeps_growing_is_too_short():
    result = find_warm_up(np.arange(100) + settling(0, 100))
    assert (result.too_short, explain_warm_up(result).outlook) == (True, "open")


def test_a_step_is_cut_exactly_and_a_constant_not_at_all():
    assert find_warm_up([0] * 10 + [0.1] * 90).cut == 10
    assert explain_warm_up(find_warm_up([0.1] * 100)).verdict == "No warm-up found"


def test_welchs_average_is_centred_and_drawn_with_the_cut():
    values = settling(1)
    result = find_warm_up(values)
    expected = [values[0], values[:3].mean(), values[45:56].mean(), None]
    assert [result.curve.moving_average[row] for row in (0, 1, 50, 199)] == pytest.approx(expected)
    (chart,) = explain_warm_up(result).charts
    assert chart.guides[-1].until == result.cut
    assert "Cut" in chart_svg(chart)


def test_uneven_runs_and_blanks_are_named():
    values = np.append(settling(1), settling(2, 150))
    values[7] = np.nan
    cautions = " ".join(explain_warm_up(find_warm_up(values, "a" * 200 + "b" * 150)).cautions)
    assert "Only the first 150 of each were used" in cautions
    assert "1 blank" in cautions


@pytest.mark.parametrize(
    ("values", "runs", "message"),
    [
        (range(19), None, "has 19 of the 20 values"),
        ([], None, "has 0 of the 20 values"),
        (range(30), "ab", "30 values but 2 run names"),
        (range(30), ["a"] * 29 + [""], "Value 30 has no run"),
        ([None] * 5 + [1] * 30, None, "Values 1 to 5 are blank"),
    ],
)
def test_refusals(values, runs, message):
    with pytest.raises(InputError, match=message):
        find_warm_up(values, runs)
