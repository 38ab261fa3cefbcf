from itertools import product

import pytest

from analysis.errors import InputError
from analysis.explain.lineup import explain_lineup
from analysis.stats.lineup import score_lineup


@pytest.mark.parametrize(
    ("picked", "p_value", "verdict"),
    [
        ([7, 7, 3], 1 / 20, "exposed"),
        ([7, 7, 3, 3], 2 / 20, "not exposed"),  # a tie counts against the finding
        ([7, 1, 2, 3, 3], 4 / 20, "not exposed"),
        ([1, 2], 1, "not exposed"),
        ([], None, "no verdict"),
    ],
)
def test_p_is_the_share_of_charts_picked_as_often_as_the_real_one(picked, p_value, verdict):
    score = score_lineup(picked, charts=20, real=7)
    assert (score.p_value, score.verdict) == (p_value, verdict)
    assert explain_lineup(score).outlook != "good"


@pytest.mark.parametrize(("charts", "alpha"), [(5, 0.2), (5, 0.1), (6, 0.4), (7, 0.3)])
def test_whatever_the_picks_at_most_alpha_of_the_places_for_the_real_history_would_expose(charts, alpha):
    places = range(1, charts + 1)
    exposing = [
        sum(
            score_lineup(picked, charts=charts, real=real, alpha=alpha).verdict == "exposed"
            for real in places
        )
        for picked in product(places, repeat=3)
    ]
    assert max(exposing) == int(alpha * charts)


def test_a_pick_must_be_one_of_the_charts():
    with pytest.raises(InputError, match="no chart 21"):
        score_lineup([21], charts=20, real=1)
