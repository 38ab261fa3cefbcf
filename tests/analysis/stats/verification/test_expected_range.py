import pytest
from scipy import stats

from analysis.errors import InputError
from analysis.stats.verification.expected_range import check_expected_range

WAITS = [2.79, 1.12, 2.24, 3.45, 3.13, 2.38]


@pytest.mark.parametrize(
    ("low", "high", "verdict"),
    [
        (1.5, 4, "inside"),
        (None, 4, "inside"),
        (4, 6, "outside"),
        (4, None, "outside"),
        (2.5, 4, "inconclusive"),
    ],
)
def test_the_mean_is_judged_by_its_interval(low, high, verdict):
    result = check_expected_range(WAITS, low, high)
    assert result.verdict == verdict
    theirs = stats.ttest_1samp(WAITS, 0).confidence_interval(0.9)
    assert (result.interval.low, result.interval.high) == pytest.approx(tuple(theirs))


def test_a_limit_on_every_run_names_the_row_that_breaks_it():
    result = check_expected_range([0.8, None, 1.02, 0.9], 0, 1, every_run=True)
    assert (result.verdict, result.strays[0].row, result.above, result.dropped) == ("outside", 3, 1, 1)
    assert check_expected_range([0.1 + 0.2, 0.2], 0, 0.3, every_run=True).verdict == "inside"


def test_one_run_settles_nothing_about_a_mean():
    assert check_expected_range([9], 0, 1).verdict == "inconclusive"
    assert check_expected_range([9] * 5, 0, 1).verdict == "outside"


@pytest.mark.parametrize(
    ("ends", "message"), [((3, 1), "reversed"), ((), "needs"), ((float("nan"), 1), "finite")]
)
def test_a_bad_range_gets_a_sentence(ends, message):
    with pytest.raises(InputError, match=message):
        check_expected_range(WAITS, *ends)
