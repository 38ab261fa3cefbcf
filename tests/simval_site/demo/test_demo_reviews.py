from reviews.face_validity.blind import still_judging
from reviews.face_validity.results import ReviewResults
from reviews.models import ChecklistEntry
from simval_site.demo.study import ensure_demo
from tests.support.reviewing import Reviewer


def test_the_demo_has_scripted_reviews_and_one_for_the_visitor(db):
    study = ensure_demo()
    naive, revised, visitors = study.reviews.all()
    first, second = (ReviewResults(review).explanation for review in (naive, revised))
    assert first.verdict == "The panel found fault with the model (scripted answers)"
    assert "Longest delay" in first.sentence.split(".")[1]
    assert second.verdict.endswith("(scripted answers)") and "in check" in repr(second.tables)
    assert all(remark.text.startswith("Scripted") for _, remark in ReviewResults(naive).comments)
    seat = visitors.seats.get()
    assert not still_judging(visitors.version, [seat.expert])
    assert Reviewer(seat).go_on().get("page/ratings/").status_code == 200
    assert set(ChecklistEntry.objects.values_list("done_by", flat=True)) == {"demo"}
