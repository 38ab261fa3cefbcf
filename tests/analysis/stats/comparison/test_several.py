import numpy as np
import pytest
from scipy import stats

from analysis.errors import InputError
from analysis.stats.comparison.criteria import Criteria
from analysis.stats.comparison.methods import compare_one_sample
from analysis.stats.comparison.several import overall_verdict
from analysis.stats.comparison.side_by_side import side_by_side
from analysis.stats.tolerance import Tolerance

NOISE = stats.zscore(np.arange(16.0), ddof=1)  # standard error 0.25


def measure(difference):
    return compare_one_sample(NOISE + difference, 0, Criteria(Tolerance.within(1)))


GOOD, OPEN, BAD = measure(0), measure(0.9), measure(3)
BORDERLINE = measure(1 + 0.25 * stats.t.isf(0.03, 15))


@pytest.mark.parametrize(
    ("measures", "verdict"),
    [
        ([GOOD, GOOD], "adequate"),
        ([GOOD, OPEN], "inconclusive"),
        ([GOOD, None], "inconclusive"),
        ([GOOD, compare_one_sample(NOISE, 0)], "inconclusive"),
        ([GOOD, None, BAD], "inadequate"),
        ([BORDERLINE], "inadequate"),
        ([BORDERLINE, GOOD], "inconclusive"),
    ],
)
def test_overall_verdict(measures, verdict):
    assert overall_verdict(dict(zip("abc", measures, strict=False))).verdict == verdict


def test_a_measure_that_fails_only_alone_says_what_would_settle_it():
    borderline, good = overall_verdict({"a": BORDERLINE, "b": GOOD}).measures
    assert (borderline.settlement.towards, good.settlement) == ("inadequate", None)


def test_no_measures_is_not_a_pass():
    with pytest.raises(InputError, match="no primary measures"):
        overall_verdict({})


def test_side_by_side_leaves_gaps_where_a_figure_is_undefined():
    rows = side_by_side({"a": 9, "b": 1, "c": np.nan}, {"a": -10, "b": 0, "c": 2, "d": 1}).rows
    assert [(row.difference, row.relative) for row in rows] == [
        (19, 1.9),
        (1, None),
        (None, None),
        (None, None),
    ]
