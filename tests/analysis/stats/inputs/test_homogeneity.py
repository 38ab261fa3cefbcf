import numpy as np
import pytest
from scipy import stats

from analysis.errors import InputError
from analysis.stats.inputs.homogeneity import check_homogeneity


def test_figures_by_arithmetic_even_far_from_zero():
    # Means 2, 5 and 8 with unit variance: F = 3 × 9 / 1, and H = 12 / 90 × 3 × 18.
    result = check_homogeneity(np.arange(1, 10) + 1e9, "aaabbbccc")
    assert (result.anova.statistic, result.anova.df) == (pytest.approx(27), (2, 6))
    assert result.kruskal_wallis.p_value == pytest.approx(stats.chi2.sf(7.2, 2))
    assert result.verdict == "different"


def test_a_difference_in_spread_alone_is_found():
    values = np.random.default_rng(0).normal(0, np.repeat([1, 4], 100))
    result = check_homogeneity(values, ["am"] * 100 + ["pm"] * 100)
    assert result.anova.p_value > 0.05
    assert (result.verdict, result.anderson_darling.bound) == ("different", "at most")


def test_like_groups_show_no_evidence():
    values = np.random.default_rng(0).exponential(size=90)
    assert check_homogeneity(values, "abc" * 30).verdict == "no-evidence"


def test_blanks_and_small_groups_are_counted():
    result = check_homogeneity([1, 2, 3, None, 5, 6, 7], ["a", "a", "a", "a", "", None, "b"])
    assert (result.verdict, result.dropped, result.small_groups) == ("untestable", 4, ("b",))


def test_constants_give_no_false_verdict():
    assert check_homogeneity([0.04] * 40, "a" * 10 + "b" * 30).verdict == "untestable"
    assert check_homogeneity([1] * 9 + [2] * 9, "a" * 9 + "b" * 9).anova is None


def test_unequal_lengths_are_refused():
    with pytest.raises(InputError, match="3 values but 2 group names"):
        check_homogeneity([1, 2, 3], "ab")
