import numpy as np
import pytest
from scipy import stats
from scipy.spatial.distance import cdist

from analysis.errors import InputError
from analysis.stats.turing.twin import numerical_twin


def measures(rows):
    return {f"M{index}": column.tolist() for index, column in enumerate(np.asarray(rows).T)}


def test_agrees_with_scipys_enumeration():
    rng = np.random.default_rng(0)
    real, simulated = rng.normal(0, [1, 50], (5, 2)), rng.normal([1, 0], [1, 50], (6, 2))
    points = stats.zscore(np.vstack([real, simulated]), ddof=1)

    def energy(first, second):
        x, y = points[first], points[second]
        return 2 * cdist(x, y).mean() - cdist(x, x).mean() - cdist(y, y).mean()

    expected = stats.permutation_test((np.arange(5), np.arange(5, 11)), energy, alternative="greater")
    twin = numerical_twin(measures(real), measures(simulated))
    assert twin.exact
    assert (twin.energy_distance, twin.p_value) == pytest.approx((expected.statistic, expected.pvalue))
    ranks = stats.mannwhitneyu(simulated[:, 0], real[:, 0], method="exact")
    assert (twin.measures[0].auc, twin.measures[0].p_value) == pytest.approx(
        (ranks.statistic / 30, ranks.pvalue)
    )


@pytest.mark.parametrize("unit", [1e-200, 60, 1e200])
def test_units_and_row_order_change_nothing(unit):
    real, simulated = np.random.default_rng(1).normal(size=(2, 12, 3))
    before = numerical_twin(measures(real), measures(simulated))
    after = numerical_twin(measures(real[::-1] * [unit, 1, 1]), measures(simulated[::-1] * [unit, 1, 1]))
    assert not before.exact
    assert (after.p_value, after.measures) == (before.p_value, before.measures)


def test_sees_measures_that_go_together_wrongly():
    values = np.linspace(0, 1, 40).tolist()
    twin = numerical_twin({"a": values, "b": values}, {"a": values, "b": values[::-1]})
    assert (twin.verdict, [measure.auc for measure in twin.measures]) == ("different", [0.5, 0.5])


def test_blanks_on_one_side_are_a_difference():
    twin = numerical_twin({"a": [1, 2, 3, 4, 5], "b": [0.04] * 5}, {"a": [None] * 5, "b": [0.04] * 5})
    gaps, constant = twin.measures
    assert (twin.verdict, gaps.simulated_blanks, gaps.auc, gaps.p_value) == ("different", 5, None, None)
    assert (constant.constant, constant.auc) == (True, None)


@pytest.mark.parametrize(
    ("real", "simulated"),
    [([], []), ([1, 2], []), ([1, 2, 3], [7, 8, 9]), ([0.3] * 9, [0.1 + 0.2] * 9), ([None] * 9, [None] * 9)],
)
def test_too_little_to_test(real, simulated):
    twin = numerical_twin({"a": real}, {"a": simulated})
    assert (twin.verdict, twin.p_value) == ("untestable", None)


def test_a_valid_model_is_rarely_called_different():
    draws = np.random.default_rng(2).exponential(size=(500, 2, 6, 3))
    verdicts = [numerical_twin(measures(real), measures(simulated)).verdict for real, simulated in draws]
    assert 0.02 < verdicts.count("different") / len(verdicts) < 0.075


def test_a_huge_deck_is_sampled():
    twin = numerical_twin({"a": range(2000)}, {"a": range(1000, 1100)})
    assert (twin.verdict, twin.real, twin.reports_tested) == ("different", 2000, 600)


@pytest.mark.parametrize(
    ("simulated", "cause"),
    [
        ({"a": [1]}, "measure b"),
        ({"a": [1], "b": [1, 2]}, "one value per report"),
        ({"a": [1], "b": [np.inf]}, "infinite"),
        ({"a": [1], "b": ["x"]}, "must be numbers"),
    ],
)
def test_bad_input_is_named(simulated, cause):
    with pytest.raises(InputError, match=cause):
        numerical_twin({"a": [1], "b": [1]}, simulated)
