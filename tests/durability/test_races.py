"""Two connections meet. The first keeps its transaction open until the second has had time to go wrong."""

import threading
from concurrent.futures import ThreadPoolExecutor, wait

import pytest
from django.db import connection, transaction
from django.test import Client

from analysis.errors import InputError
from reviews.models import Judgment, Round, Seat
from reviews.panels.expert_access import Refused
from reviews.rounds.closing import close_round
from reviews.rounds.opening import open_round
from reviews.rounds.session import answering
from tests.support.cast import answer_rightly, opened_round

pytestmark = pytest.mark.django_db(transaction=True)


def on_its_own_connection(action):
    try:
        return action()
    finally:
        connection.close()


def race(first, second):
    with ThreadPoolExecutor(1) as pool:
        with transaction.atomic():
            first()
            later = pool.submit(on_its_own_connection, second)
            wait([later], timeout=0.4)
        return later.result()


def answer(seat, call="real", browser=""):
    seat = Seat.objects.get(pk=seat.pk)
    return lambda: answering.save_judgment(Judgment(seat=seat, report=1, call=call, browser=browser))


def change(action, round):
    round = Round.objects.get(pk=round.pk)
    return lambda: action(round, by="tests")


def answers_scored(round):
    return Round.objects.get(pk=round.pk).score["panel"]["answered"]


@pytest.fixture
def seat(opened):
    return opened.seats.first()


def test_a_double_submit_is_stored_once(seat):
    race(answer(seat), answer(seat))
    assert seat.judgments.count() == 1


def test_the_later_of_two_different_answers_is_final(seat):
    race(answer(seat, "real"), answer(seat, "simulated"))
    history = seat.judgments.order_by("pk").values_list("call", "final")
    assert list(history) == [("real", False), ("simulated", True)]


def test_the_first_of_two_browsers_keeps_the_report(seat):
    with pytest.raises(Refused, match="another browser"):
        race(answer(seat, "real", "phone"), answer(seat, "simulated", "desk"))
    assert seat.judgments.get().call == "real"


def test_an_answer_just_ahead_of_closing_is_scored(opened, seat):
    race(answer(seat), change(close_round, opened))
    assert answers_scored(opened) == 1


def test_an_answer_just_behind_closing_is_refused(opened, seat):
    with pytest.raises(Refused, match="has closed"):
        race(change(close_round, opened), answer(seat))
    assert (answers_scored(opened), Judgment.objects.count()) == (0, 0)


def test_opening_twice_draws_one_deck(draft):
    with pytest.raises(InputError, match="already open"):
        race(change(open_round, draft), change(open_round, draft))
    assert draft.reports.count() == 6
    assert draft.study.events.filter(action="round opened").count() == 1


def test_closing_twice_scores_once(opened):
    with pytest.raises(InputError, match="is closed"):
        race(change(close_round, opened), change(close_round, opened))
    assert opened.study.events.filter(action="round closed").count() == 1


def test_a_revision_just_behind_handing_in_is_refused(seat):
    answer_rightly(seat)
    with pytest.raises(Refused, match="handed in"):
        race(lambda: answering.hand_in(seat), answer(seat))
    assert seat.judgments.count() == 6


def test_a_revision_just_ahead_of_handing_in_counts(seat):
    answer_rightly(seat)
    race(answer(seat), lambda: answering.hand_in(seat))
    assert Seat.objects.get(pk=seat.pk).handed_in_at
    assert seat.judgments.get(report=1, final=True).confidence is None


def test_closing_amid_a_panel_scores_exactly_the_acknowledged_answers(study):
    round = opened_round(study, [f"Ward-{number}" for number in range(4)], each=20)
    acknowledged, under_way = [], threading.Event()

    def judge(seat):
        browser = Client()
        for position, number in enumerate(seat.order, start=1):
            reply = browser.post(f"/judge/{seat.token}/{position}/", {"call": "real"})
            assert reply.status_code in (302, 409)
            if reply.status_code == 302:
                acknowledged.append((seat.pk, number))
            if position == 3:
                under_way.set()

    with ThreadPoolExecutor(4) as pool:
        panel = [pool.submit(on_its_own_connection, lambda s=seat: judge(s)) for seat in round.seats.all()]
        assert under_way.wait(60)
        close_round(round, by="tests")
    for expert in panel:
        expert.result()
    assert sorted(Judgment.objects.values_list("seat", "report")) == sorted(acknowledged)
    assert answers_scored(round) == len(acknowledged)
