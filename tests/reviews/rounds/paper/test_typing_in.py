import re

import pytest
from django.contrib.auth.models import User
from django.test import Client
from django.urls import reverse

from analysis.errors import InputError
from reviews.models import Judgment
from reviews.rounds.closing import close_round
from reviews.rounds.paper.typing_in import type_in
from reviews.rounds.results import RoundResults
from tests.support.cast import answer_rightly, text_of

FIRST = {"1-call": "simulated", "1-confidence": "3", "1-cues": ["measure:mean_wait"], "1-comment": "Too even"}
ALL_REAL = {f"{position}-call": "real" for position in range(1, 7)}


@pytest.fixture
def seat(opened):
    return opened.seats.first()


@pytest.fixture
def sheet(seat):
    return reverse("paper_answers", args=[seat.round.study.slug, seat.round.number, seat.pk])


def calls(seat):
    return {seat.order.index(each.report) + 1: each.call for each in seat.judgments.filter(final=True)}


def chosen(page):
    return re.findall(r'<option value="(\w+)" selected', page)


def test_answers_go_by_position_and_are_marked_with_the_typist(as_modeller, seat, sheet):
    page = text_of(as_modeller.post(sheet, {**FIRST, "2-call": "", "4-call": "real"}, follow=True))
    assert "Saved 2 answers for Ward-1." in page
    assert calls(seat) == {1: "simulated", 4: "real"}
    first = seat.judgments.get(report=seat.order[0])
    assert (first.confidence, first.cues, first.comment) == (3, ["measure:mean_wait"], "Too even")
    assert (first.entered_by, first.seconds) == ("modeller", None)
    event = seat.round.study.events.last()
    assert (event.actor, event.action) == ("modeller", "answers typed in")
    assert event.details == {"round": 1, "expert": 1, "answers": 2, "handed_in": False}


@pytest.mark.parametrize(
    ("slip", "message"),
    [
        ({"2-confidence": "1"}, "Report 2, call: Choose real or simulated"),
        ({"2-call": "maybe"}, "Report 2, call: Select a valid choice"),
        ({"2-call": "real", "2-comment": "x" * 10_001}, "Report 2, comment: Ensure"),
        ({"hand_in": "on"}, "only when every report has a call"),
    ],
)
def test_a_slip_saves_nothing_and_keeps_the_typing(as_modeller, seat, sheet, slip, message):
    page = text_of(as_modeller.post(sheet, {**FIRST, **slip}))
    assert message in page and "Too even" in page
    assert chosen(page)[:2] == ["simulated", "3"]
    assert not seat.judgments.exists()


def test_typed_answers_can_be_corrected_or_taken_back_until_handed_in(as_modeller, seat, sheet):
    as_modeller.post(sheet, {**ALL_REAL, **FIRST})
    assert chosen(text_of(as_modeller.get(sheet))) == ["simulated", "3", *["real"] * 5]
    as_modeller.post(sheet, {"1-call": "real", "2-call": "none", "3-call": ""})
    assert calls(seat) == dict.fromkeys([1, 3, 4, 5, 6], "real")
    assert seat.judgments.filter(final=False).count() == 2
    as_modeller.post(sheet, {**ALL_REAL, "hand_in": "on"})
    assert "have been handed in" in text_of(
        as_modeller.post(sheet, {"1-call": "simulated", "2-call": "none"})
    )
    assert calls(seat) == dict.fromkeys(range(1, 7), "real")
    assert as_modeller.get(sheet).status_code == 302


def test_typed_answers_show_only_to_their_typist_in_that_browser(as_modeller, seat, sheet):
    as_modeller.post(sheet, FIRST)
    elsewhere = Client()
    elsewhere.force_login(User.objects.get(username="modeller"))
    pages = [elsewhere.get(sheet), as_modeller.get(f"/judge/{seat.token}/1/")]
    as_modeller.force_login(User.objects.get(username="admin"))
    for page in map(text_of, [*pages, as_modeller.get(sheet)]):
        assert "Too even" not in page and not chosen(page)
    assert "no-store" in pages[0]["Cache-Control"]


def test_online_answers_are_never_shown_overwritten_or_confirmed(as_modeller, seat, sheet):
    """Even when the expert gave them on the typist's own computer."""
    as_modeller.post(f"/judge/{seat.token}/1/", {"call": "real", "comment": "Private"})
    page = text_of(as_modeller.get(sheet))
    assert "Private" not in page and 'name="1-call"' not in page
    replies = {
        re.sub(r'value="\w{64}"', "", text_of(as_modeller.post(sheet, {"1-call": guess, "2-call": "real"})))
        for guess in ("real", "simulated", "none")
    }
    assert len(replies) == 1
    assert "Report 1 has meanwhile been answered" in replies.pop()
    assert calls(seat) == {1: "real"}


def test_an_answer_that_arrives_after_the_form_was_checked_undoes_the_whole_sheet(seat):
    Client().post(f"/judge/{seat.token}/2/", {"call": "real"})
    with pytest.raises(InputError, match="Report 2"):
        type_in(seat, {1: {"call": "real"}, 2: {"call": "simulated"}}, mark="typist", by="tests")
    assert type_in(seat, {2: None}, mark="typist", by="tests") == 0
    assert calls(seat) == {2: "real"}


def test_closing_while_someone_types_keeps_their_typing(as_modeller, seat, sheet):
    close_round(seat.round, by="tests")
    page = text_of(as_modeller.post(sheet, FIRST))
    assert "is closed" in page and "Too even" in page
    assert not Judgment.objects.exists()


def test_a_long_deck_comes_in_parts_that_fit_a_post(as_modeller, seat, sheet, settings):
    cues = list(seat.round.reports.first().report().cues())
    settings.DATA_UPLOAD_MAX_NUMBER_FIELDS = 10 + 4 * (3 + len(cues))
    fullest = {"call": "real", "confidence": "1", "cues": cues, "comment": "Why"}
    part = {f"{position}-{name}": value for position in range(1, 5) for name, value in fullest.items()}
    assert as_modeller.post(sheet, part).url == f"{sheet}?page=2"
    as_modeller.post(f"{sheet}?page=2", {"5-call": "real", "6-call": "real", "hand_in": "on"})
    assert seat.round.seats.first().handed_in_at


def test_results_say_how_many_were_typed_and_by_whom(as_modeller, as_admin, opened, sheet):
    as_modeller.post(sheet, {"1-call": "simulated", "2-call": "real"})
    as_modeller.post(sheet, {"1-call": "real"})
    as_admin.post(sheet, {"3-call": "real"})
    answer_rightly(opened.seats.last())
    close_round(opened, by="tests")
    cautions = " ".join(RoundResults(opened).explanation.cautions)
    assert "Typed in from paper: 3 of 9 judgments (1 by admin, 2 by modeller)." in cautions
