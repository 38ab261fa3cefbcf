import re

import pytest
from django.db import OperationalError, connection
from django.test.utils import CaptureQueriesContext

from reviews.face_validity.closing import close_review
from reviews.models import AnswerSheet
from reviews.panels import seats
from reviews.records.review_answers import Comment, Range, Rating, Stance
from tests.support.cast import text_of
from tests.support.forms import FirstForm
from tests.support.reviewing import STATEMENT, Reviewer, draft_review, opened_review

AFTER = ("report-1", "report-2", "ratings", "assumptions")


@pytest.fixture
def seat(study):
    return opened_review(study).seats.first()


@pytest.fixture
def expert(seat):
    return Reviewer(seat)


def final(seat, page):
    return seat.sheets.get(page=page, final=True).answers()


def test_the_first_button_leads_from_briefing_to_handing_in_with_nothing_filled(seat, expert):
    response, headings = expert.get(), []
    while (form := FirstForm(response)).action is not None and len(headings) < 20:
        headings.append(re.search("<h1>(.*)</h1>", text_of(response))[1])
        response = expert.client.post(form.action or response.request["PATH_INFO"], form.values, follow=True)
    assert headings[1:] == [
        *("What would you expect?", "What should happen?", "Ready to see the model?"),
        *("Simulated report 1 of 2", "Simulated report 2 of 2", "Is the model plausible?"),
        *("Do these assumptions hold?", "Ready to hand in"),
    ]
    assert "were handed in" in text_of(response)
    assert all(sheet.answers() == [] for sheet in seat.sheets.all())


def test_nothing_of_the_model_shows_until_expectations_are_locked(seat, expert):
    expert.save("ranges", low_1="5")
    paths = ["", "briefing/", "overview/", "go-on/", "page/ranges/", *(f"page/{page}/" for page in AFTER)]
    responses = [expert.get(path, follow=True) for path in paths]
    responses += [expert.save(page, text_1="x" * 10_001) for page in AFTER]
    responses += [expert.save(page) for page in AFTER] + [expert.post("go-on/"), expert.post("overview/")]
    for text in map(text_of, responses):
        assert not any(sign in text for sign in ('class="report"', "<svg", "the model gives", STATEMENT))
    seat.refresh_from_db()
    assert (seat.revealed_at, seat.handed_in_at, seat.sheets.count()) == (None, None, 1)


def test_going_on_locks_expectations_even_against_a_stale_tab(seat, expert):
    expert.go_on({"low_1": "8", "high_1": "15"}, "rise")
    assert expert.save("ranges", low_1="1", high_1="2").status_code == 409
    assert expert.save("directions", direction_1="fall").status_code == 409
    assert expert.save("ranges", low_1="8", high_1="15").status_code == 302  # a repeat is harmless
    assert "locked" in text_of(expert.get("page/ranges/"))
    assert final(seat, "ranges") == [Range("mean_wait", 8, 15)]
    assert 'class="report"' in text_of(expert.get("page/report-1/"))


def test_a_get_writes_nothing(expert):
    expert.save("ranges")
    expert.save("directions")
    with CaptureQueriesContext(connection) as queries:
        for path in ("", "briefing/", "go-on/", "overview/", "page/ranges/", "page/ratings/"):
            assert expert.get(path, follow=True).status_code == 200
    assert all(query["sql"].startswith("SELECT") for query in queries)


def test_revising_keeps_history_and_a_double_click_adds_none(seat, expert):
    expert.go_on()
    for rating in ("doubtful", "doubtful", "implausible"):
        expert.save("ratings", plausibility_1=rating, text_2="Too many", severity_2="major")
    assert seat.sheets.filter(page="ratings").count() == 2
    assert final(seat, "ratings") == [
        Rating("mean_wait", "implausible"),
        Comment(None, "measure:patients", "major", "Too many"),
    ]


@pytest.mark.parametrize(
    ("page", "given"),
    [
        ("ranges", {"low_1": "8", "high_1": "15.5", "high_2": "120"}),
        ("directions", {"direction_1": "stay"}),
        ("report-2", {"text_3": "unsure", "severity_3": "minor", "text_4": "<b>Odd</b>"}),
        ("ratings", {"plausibility_2": "doubtful", "text_1": "Flat", "severity_1": "critical"}),
        ("assumptions", {"position_1": "dispute", "text_1": "There is triage"}),
    ],
)
def test_a_page_comes_back_as_it_was_saved(expert, page, given):
    if page in AFTER:
        expert.go_on()
    expert.save(page, **given)
    shown = FirstForm(expert.get(f"page/{page}/")).values
    assert {name: values[0] for name, values in shown.items() if values[0]} == given


def test_not_sure_takes_an_answer_back(seat, expert):
    expert.go_on().save("assumptions", position_1="confirm")
    assert final(seat, "assumptions") == [Stance(1, "confirm", "")]
    expert.save("assumptions", position_1="unsure")
    assert final(seat, "assumptions") == []


def test_another_browser_carries_on_but_neither_sees_nor_changes_answers(seat, expert):
    expert.go_on().save("report-1", text_1="Private remark")
    other = Reviewer(seat)
    assert other.get().url.endswith("page/report-2/")
    assert "Private remark" not in text_of(other.get("page/report-1/")) + text_of(other.get("overview/"))
    assert [other.save("report-1", text_1=guess).status_code for guess in ("Private remark", "No")] == [
        409
    ] * 2
    assert other.save("report-2").status_code == 302
    assert final(seat, "report-1")[0].text == "Private remark"


@pytest.mark.parametrize("wrong", ["3", "many", "nan", "1e400"])
def test_a_bad_range_keeps_what_was_typed(seat, expert, wrong):
    response = expert.save("ranges", low_1="9", high_1=wrong, low_2="70")
    assert "There is a problem" in text_of(response)
    assert FirstForm(response).values == {"low_1": ["9"], "high_1": [wrong], "low_2": ["70"], "high_2": [""]}
    assert not seat.sheets.exists()


@pytest.mark.parametrize("stop", ["handed in", "closed", "revoked"])
def test_a_refused_page_shows_what_was_written(seat, expert, stop):
    expert.go_on()
    if stop == "handed in":
        expert.finish()
    elif stop == "closed":
        close_review(seat.review, by="tests")
    else:
        seats.revoke_link(seat, by="tests")
    response = expert.save("report-1", text_1="A late thought")
    assert response.status_code in (404, 409) and "A late thought" in text_of(response)
    assert not any(sheet.answers() for sheet in seat.sheets.all())


def test_a_failed_write_keeps_the_earlier_answer_and_offers_the_new_one_again(seat, expert, monkeypatch):
    def fail(*arguments, **options):
        raise OperationalError

    expert.save("ranges", low_1="1")
    monkeypatch.setattr(AnswerSheet, "save", fail)
    response = expert.save("ranges", low_1="2")
    assert (response.status_code, FirstForm(response).values) == (503, {"low_1": ["2"]})
    assert final(seat, "ranges") == [Range("mean_wait", 1, None)]


def test_a_replaced_link_keeps_the_answers(seat, expert):
    expert.go_on()
    seats.replace_link(seat, by="tests")
    assert expert.get().status_code == 404
    assert Reviewer(seat).get().url.endswith("page/report-1/")


def test_a_drafts_link_and_an_unknown_page_are_refused(study, expert):
    assert Reviewer(draft_review(study).seats.first()).get().status_code == 403
    assert expert.get("page/report-3/").status_code == 404


def test_after_closing_an_expert_sees_their_own_ranges_only(seat, expert):
    expert.go_on({"low_1": "7.25", "high_1": "15"})
    absent = Reviewer(seat.review.seats.last())
    close_review(seat.review, by="tests")
    assert "7.25 to 15" in text_of(expert.get())
    assert "<table" not in text_of(absent.get())
