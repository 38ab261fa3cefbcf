"""A few counts that do not vary are not certainty."""

import math

import pytest

from analysis.errors import InputError
from analysis.explain.comparison.measure import explain_comparison
from analysis.stats.comparison.criteria import Criteria
from analysis.stats.comparison.methods import (
    compare_one_period,
    compare_one_sample,
    compare_paired,
    compare_welch,
)
from analysis.stats.tolerance import Tolerance
from analysis.stats.verification.expected_range import check_expected_range
from analysis.stats.verification.known_values import check_inputs_echoed
from analysis.stats.verification.sensitivity import check_sensitivity

WEEK, ONE_IN_FIVE = [0] * 7, [0, 0, 0, 0, 1] * 20


def within(error, **options):
    return Criteria(Tolerance.within(error), **options)


@pytest.mark.parametrize("size", [1, 0.01, 45])
def test_a_week_without_a_rare_event_neither_fails_nor_passes_a_model(size):
    runs = [size * value for value in ONE_IN_FIVE]
    assert compare_welch(runs, WEEK, within(0.1 * size)).verdict == "inconclusive"
    assert compare_welch(WEEK, runs, within(0.1 * size)).verdict == "inconclusive"
    assert compare_welch(runs, WEEK, within(0.3 * size)).verdict == "inconclusive"
    assert compare_welch(runs, WEEK, within(0.1 * size, counts_vary=False)).verdict == "inadequate"


def test_a_year_without_it_does_fail_the_model():
    assert compare_welch(ONE_IN_FIVE, [0] * 365, within(0.1)).verdict == "inadequate"


@pytest.mark.parametrize("compare", [compare_welch, compare_paired])
def test_zeros_on_both_sides_get_a_bound(compare):
    assert compare(WEEK, WEEK, within(0.4)).verdict == "inconclusive"
    result = compare([0] * 300, [0] * 300, within(0.02))
    assert result.verdict == "adequate"
    assert 0.00998 < result.range_test.pass_interval.high < 0.015  # the rule of three gives 3 / 300
    assert "All 300 real values are 0" in " ".join(explain_comparison(result, label="deaths").cautions)


def test_zeros_against_one_figure():
    assert compare_one_sample([0] * 100, 0, within(0.05)).verdict == "adequate"
    assert compare_one_sample(WEEK, 0.2).verdict == "inconclusive"
    assert compare_one_period([0] * 100, 0, within(1)).verdict == "inconclusive"


def test_other_constants_on_both_sides_are_still_a_slip():
    with pytest.raises(InputError, match="no variation"):
        compare_welch([2.5] * 5, [2.5] * 5)


def test_verification_checks_do_not_trust_zeros_either():
    ranged = check_expected_range(WEEK, 0.1, 0.3)
    assert (ranged.verdict, math.exp(-7 * ranged.interval.high)) == ("inconclusive", pytest.approx(0.05))
    assert check_expected_range([0] * 100, high=0.1).verdict == "inside"
    assert check_inputs_echoed({"faults": WEEK}, {"faults": 0.1}).verdict == "inconclusive"
    assert check_inputs_echoed({"faults": WEEK}, {"faults": 4}).verdict == "disagrees"
    assert check_sensitivity([1, 1, 1, 2, 2, 2], [0] * 6, "rise").verdict == "inconclusive"
    assert check_sensitivity(range(6), [0] * 6, "stay").verdict == "inconclusive"
