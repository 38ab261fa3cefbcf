import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from analysis.features.datasets.storing import retire
from reviews.assumptions.saving import save_assumption
from reviews.face_validity.closing import close_review
from tests.support.cast import text_of
from tests.support.reviewing import STATEMENT, Reviewer, draft_review, opened_review, sensitivity_check


def test_from_planning_to_results(study, as_modeller):
    version, root = study.versions.get(), f"/studies/{study.slug}/reviews/"
    assert "No reviews yet" in text_of(as_modeller.get(root))
    url = as_modeller.post(root + "new/", {"version": version.pk, "report_count": 0}).url
    assert "Add at least one expert" in text_of(as_modeller.post(url + "open/"))
    as_modeller.post(url + "panel/", {"name": "Nurse-1"})
    as_modeller.post(url + "questions/", {"cause": "arrivals", "effect": "the wait"})
    page = text_of(as_modeller.post(url + "open/", follow=True))
    review = study.reviews.get()
    assert review.seats.get().link in page
    Reviewer(review.seats.get()).go_on({"high_1": "20"}, "rise").save("ratings", text_1="<i>Low</i>")
    as_modeller.get(url + "close/")
    assert study.reviews.get().state == "open"
    page = text_of(as_modeller.post(url + "close/", follow=True))
    assert "&lt;i&gt;Low" in page and "Not tested" in page
    link = f"{url}questions/{review.questions.get().pk}/link/"
    page = text_of(as_modeller.post(link, {"check": sensitivity_check(version, 5).number}, follow=True))
    assert "<td>Agrees</td>" in page
    assert "Choose one of" in text_of(as_modeller.post(link, {"check": "99"}, follow=True))
    assert as_modeller.get(url + "?download=results-chart-0")["Content-Type"] == "image/svg+xml"


def test_opening_freezes_what_is_shown(study, as_modeller):
    review = opened_review(study)
    url, assumption = review.get_absolute_url(), study.assumptions.get()
    expert = Reviewer(review.seats.first()).go_on()
    before = [text_of(expert.get(f"page/{page}/")) for page in ("report-1", "ratings", "assumptions")]
    study.measures.update(label="Renamed", decimals=4)
    assumption.statement = "Reworded"
    save_assumption(assumption, by="tests")
    retire(review.version.output(), by="tests")
    as_modeller.post(url + "design/", {"version": review.version_id, "report_count": 5})
    as_modeller.post(url + "questions/", {"cause": "staff", "effect": "the wait"})
    as_modeller.post(f"{url}questions/{review.questions.get().pk}/remove/")
    as_modeller.post(url + "discard/")
    assert [text_of(expert.get(f"page/{page}/")) for page in ("report-1", "ratings", "assumptions")] == before
    assert STATEMENT in before[2] and review.questions.count() == 1
    assert "output has changed" in text_of(as_modeller.post(url + "close/", follow=True))


def test_the_pages_ask_for_a_reason_to_unblind(study, as_modeller, opened):
    url = draft_review(study, ["Ward-1"]).get_absolute_url()
    assert "it needs a reason" in text_of(as_modeller.post(url + "open/"))
    assert as_modeller.post(url + "open/", {"reason": "Leaving"}).status_code == 302
    assert 'name="unblinded_because"' in text_of(as_modeller.post(url + "panel/", {"name": "Ward-2"}))
    page = as_modeller.post(url + "panel/", {"name": "Ward-2", "unblinded_because": "Also"}, follow=True)
    assert text_of(page).count("Joined while still judging") == 2


def test_links_are_revoked_replaced_and_excluded(study, as_modeller):
    seat = opened_review(study).seats.first()
    url = f"{seat.review.get_absolute_url()}panel/{seat.pk}/"
    for action, status in ("revoke", 404), ("replace", 200), ("exclude", 404), ("replace", 404):
        as_modeller.post(f"{url}{action}/", {"reason": "Built the model"})
        seat.refresh_from_db()
        assert Reviewer(seat).get().status_code == status


def test_outsiders_find_nothing(study, as_outsider):
    opened_review(study)
    paths = ["reviews/", "reviews/1/", "reviews/1/close/", "assumptions/", "assumptions/1/", "verification/"]
    for send in as_outsider.get, as_outsider.post:
        assert {send(f"/studies/{study.slug}/{path}").status_code for path in paths} == {404}


@pytest.mark.parametrize("state", ["draft", "open", "closed"])
def test_queries_do_not_grow_with_the_panel_or_the_list(study, as_modeller, state):
    counts = []
    for size in 1, 4:
        make = draft_review if state == "draft" else opened_review
        review = make(study, [f"Nurse-{number}" for number in range(size)])
        if state == "closed":
            for seat in review.seats.all():
                Reviewer(seat).go_on().save("assumptions", position_1="dispute")
            close_review(review, by="tests")
        with CaptureQueriesContext(connection) as queries:
            for path in "reviews/", f"reviews/{review.number}/", "assumptions/":
                assert as_modeller.get(f"/studies/{study.slug}/{path}").status_code == 200
        counts.append(len(queries))
    assert counts[0] == counts[1]
