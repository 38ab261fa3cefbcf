"""Two connections meet at a line-up, as they do at a round in test_races."""

import pytest

from reviews.lineups.closing import close_lineup
from reviews.lineups.session.answering import hand_in, save_pick
from reviews.models import Lineup, LineupSeat, Pick
from reviews.panels.expert_access import Refused
from tests.durability.test_races import race
from tests.support.epidemic import opened_lineup

pytestmark = pytest.mark.django_db(transaction=True)


@pytest.fixture
def lineup(epidemic):
    return opened_lineup(epidemic, ["Nurse-1"])


def picking(position):
    seat = LineupSeat.objects.select_related("lineup").get()
    return lambda: save_pick(seat, position, "", "phone")


def closing():
    lineup = Lineup.objects.get()
    return lambda: close_lineup(lineup, by="tests")


def test_a_double_click_two_tabs_and_a_revision_behind_handing_in(lineup):
    seat = lineup.seats.get()
    race(picking(1), picking(1))
    assert seat.picks.count() == 1
    race(picking(2), picking(3))
    with pytest.raises(Refused, match="handed in"):
        race(lambda: hand_in(seat), picking(4))
    history = list(seat.picks.values_list("chart", "final"))
    assert history == [(seat.order[0], False), (seat.order[1], False), (seat.order[2], True)]


def test_a_pick_just_ahead_of_closing_is_scored(lineup):
    race(picking(1), closing())
    assert Lineup.objects.get().score["experts"] == 1


def test_a_pick_just_behind_closing_is_refused(lineup):
    with pytest.raises(Refused, match="has closed"):
        race(closing(), picking(1))
    assert (Lineup.objects.get().score["experts"], Pick.objects.count()) == (0, 0)
