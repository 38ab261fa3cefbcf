import pytest

from analysis.errors import InputError
from reviews.panels import seats
from reviews.panels.experts import erase_expert, expert_named
from reviews.rounds import seating
from reviews.rounds.closing import close_round
from reviews.rounds.results import RoundResults
from tests.support.cast import answer_rightly, opened_round


def test_a_name_is_one_person_whatever_its_case_and_spacing(study, opened):
    with pytest.raises(InputError, match="Ward-1 is already on this panel"):
        seating.seat_expert(opened, expert_named(study, " ward-1 "), by="tests")


def test_an_expert_can_join_an_open_round(study, opened):
    seat = seating.seat_expert(opened, expert_named(study, "Latecomer"), by="tests")
    assert sorted(seat.order) == [1, 2, 3, 4, 5, 6]


def test_one_who_has_met_the_deck_joins_only_with_a_reason(study):
    opened_round(study, ("Veteran",), each=40)
    round, veteran = opened_round(study), expert_named(study, "Veteran")
    with pytest.raises(seating.NeedsReason):
        seating.seat_expert(round, veteran, by="tests")
    seating.seat_expert(round, veteran, by="tests", seen_because="Nobody else knows the ward")
    close_round(round, by="tests")
    assert "1 expert had met some of these reports before." in RoundResults(round).explanation.cautions


def test_an_excluded_expert_does_not_count_but_a_revoked_one_does(opened):
    excluded, revoked = opened.seats.all()
    answer_rightly(excluded)
    answer_rightly(revoked)
    seats.exclude(excluded, "Built the model", by="tests")
    seats.revoke_link(revoked, by="tests")
    close_round(opened, by="tests")
    assert [expert.name for expert in RoundResults(opened).score.experts] == ["Ward-2"]


def test_nobody_is_excluded_or_added_once_the_answers_are_in_view(study, closed):
    with pytest.raises(InputError, match="closed"):
        seats.exclude(closed.seats.first(), "Too good", by="tests")
    with pytest.raises(InputError, match="closed"):
        seating.seat_expert(closed, expert_named(study, "Latecomer"), by="tests")


def test_the_log_calls_experts_by_number(study, opened):
    seats.exclude(opened.seats.last(), "On leave", by="tests")
    assert study.events.last().details == {"round": 1, "expert": 2, "reason": "On leave"}
    assert "Ward-" not in str(list(study.events.values_list("details")))


def test_an_excluded_or_erased_expert_gets_no_new_link(opened):
    excluded, erased = opened.seats.all()
    seats.exclude(excluded, "Built the model", by="tests")
    erase_expert(erased.expert, by="tests")
    for seat in excluded, erased:
        with pytest.raises(InputError, match="cannot have a new link"):
            seats.replace_link(seat, by="tests")
