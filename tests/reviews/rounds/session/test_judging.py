import time

import pytest
from django.test import Client

from reviews.models import Judgment
from reviews.panels.seats import replace_link, revoke_link
from reviews.rounds.closing import close_round
from tests.support.cast import draft_round, opened_round, text_of
from tests.support.forms import FirstForm


def finals(seat):
    return list(seat.judgments.filter(final=True).order_by("id").values_list("report", "call"))


def test_the_first_button_of_each_page_leads_from_the_briefing_to_handing_in(seat, link):
    client = Client(enforce_csrf_checks=True)
    page, address, pages = client.get(link), link, 0
    while (form := FirstForm(page)).action is not None:
        page = client.post(form.action or address, {**form.values, "call": "real"}, follow=True)
        address, pages = page.redirect_chain[-1][0], pages + 1
    assert pages == 1 + 6 + 1
    assert "Your answers were handed in on" in text_of(page)
    assert "UTC" in text_of(page)
    assert finals(seat) == [(number, "real") for number in seat.order]


def test_a_judgment_keeps_its_confidence_cues_comment_and_seconds(client, seat, link, monkeypatch):
    now = time.time()
    monkeypatch.setattr(time, "time", lambda: now)
    shown = FirstForm(client.get(f"{link}1/")).values
    monkeypatch.setattr(time, "time", lambda: now + 42)
    cues = ["measure:patients", "no such cue"]
    client.post(
        f"{link}1/", {**shown, "call": "simulated", "confidence": 3, "cues": cues, "comment": "Too few"}
    )
    judgment = seat.judgments.get()
    assert (judgment.confidence, judgment.cues, judgment.comment) == (3, ["measure:patients"], "Too few")
    assert abs(judgment.seconds - 42) <= 0.1


def test_a_time_that_the_server_did_not_sign_is_not_recorded(client, seat, link):
    client.post(f"{link}1/", {"call": "real", "shown": "1.0:made-up"})
    assert seat.judgments.get().seconds is None


def test_a_reopened_link_resumes_at_the_first_unanswered_report(client, link):
    for position in 1, 2, 4:
        client.post(f"{link}{position}/", {"call": "real"})
    assert Client().get(link).url == f"{link}3/"


def test_fetching_pages_writes_nothing(client, link, django_assert_max_num_queries):
    with django_assert_max_num_queries(30) as captured:
        for page in "", "briefing/", "1/", "overview/":
            assert client.get(link + page).status_code == 200
    assert all(query["sql"].startswith("SELECT") for query in captured.captured_queries)


def test_a_double_click_stores_one_answer(client, seat, link):
    replies = [client.post(f"{link}1/", {"call": "real"}) for _ in range(2)]
    assert [reply.url for reply in replies] == [f"{link}2/"] * 2
    assert seat.judgments.count() == 1


def test_a_stale_tab_revises_its_own_report_and_history_is_kept(client, seat, link):
    client.post(f"{link}1/", {"call": "real"})
    client.post(f"{link}2/", {"call": "real"})
    assert client.post(f"{link}1/", {"call": "simulated"}).url == f"{link}3/"
    assert finals(seat) == [(seat.order[1], "real"), (seat.order[0], "simulated")]
    assert seat.judgments.get(final=False).call == "real"


def test_going_back_shows_the_answer_given(client, link):
    given = {
        "call": ["simulated"],
        "confidence": ["2"],
        "cues": ["measure:mean_wait"],
        "comment": ["a <b> & c"],
    }
    client.post(f"{link}1/", given)
    assert FirstForm(client.get(f"{link}1/")).values.items() >= given.items()


def test_a_missing_call_keeps_what_was_typed(client, seat, link):
    given = {"confidence": ["1"], "cues": ["measure:patients"], "comment": ["</textarea><script>"]}
    page = client.post(f"{link}1/", given)
    assert "Choose real or simulated" in text_of(page)
    assert FirstForm(page).values.items() >= given.items()
    assert not seat.judgments.exists()


def test_an_overlong_comment_is_given_back_whole(client, link):
    page = client.post(f"{link}1/", {"call": "real", "comment": "x" * 10_001})
    assert "at most 10000 characters" in text_of(page)
    assert FirstForm(page).values["comment"] == ["x" * 10_001]


def test_handing_in_needs_every_answer_and_is_final(client, seat, link):
    assert "still need an answer" in text_of(client.post(f"{link}overview/"))
    for position in range(1, 7):
        client.post(f"{link}{position}/", {"call": "real"})
    assert client.post(f"{link}overview/").url == client.post(f"{link}overview/").url == link
    late = client.post(f"{link}1/", {"call": "simulated", "comment": "second thoughts"})
    assert late.status_code == 409
    assert "second thoughts" in text_of(late)
    assert {call for _, call in finals(seat)} == {"real"}


def test_an_answer_after_closing_is_said_not_to_be_saved(client, opened, link):
    close_round(opened, by="tests")
    page = client.post(f"{link}1/", {"call": "real"})
    assert "Your answer was not saved" in text_of(page)
    assert not Judgment.objects.exists()


def test_a_revoked_link_stops_and_its_replacement_carries_on(client, seat, link):
    client.post(f"{link}1/", {"call": "real"})
    revoke_link(seat, by="tests")
    assert client.get(link).status_code == client.post(f"{link}2/", {"call": "real"}).status_code == 404
    replace_link(seat, by="tests")
    assert client.get(link).status_code == 404
    assert client.get(f"/judge/{seat.token}/").url == f"/judge/{seat.token}/2/"


def test_a_drafts_link_shows_nothing_yet(client, study):
    page = client.get(f"/judge/{draft_round(study).seats.first().token}/")
    assert (page.status_code, "has not opened yet" in text_of(page)) == (403, True)


def test_positions_outside_the_deck_are_not_found(client, link):
    assert [client.get(f"{link}{position}/").status_code for position in (0, 6, 7)] == [404, 200, 404]


def test_the_briefing_tells_the_split_only_where_it_is_disclosed(client, study):
    def briefing(**design):
        round = opened_round(study, real_count=3, simulated_count=5, briefing="Think <b>hard</b>", **design)
        return text_of(client.get(f"/judge/{round.seats.first().token}/"))

    told, untold = briefing(split_disclosed=True, practice_count=2), briefing()
    assert "3 are real and 5 are simulated" in told
    assert "are real and" not in untold
    assert "Think &lt;b&gt;hard&lt;/b&gt;" in untold
    assert (told.count('class="report"'), untold.count('class="report"')) == (4, 0)


@pytest.mark.parametrize("fault", [{"confidence": "9"}, {"comment": "\0"}])
def test_an_answer_that_the_form_refuses_is_not_stored(client, seat, link, fault):
    assert client.post(f"{link}1/", {"call": "real", **fault}).status_code == 200
    assert not seat.judgments.exists()


def test_an_answer_sent_to_a_strange_host_is_not_stored(client, seat, link):
    assert client.post(f"{link}1/", {"call": "real"}, HTTP_HOST="elsewhere.example").status_code == 400
    assert not seat.judgments.exists()
