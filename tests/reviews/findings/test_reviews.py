import pytest

from reviews.face_validity.closing import close_review
from reviews.face_validity.session.answering import save_sheet
from reviews.findings.feed import follow
from reviews.findings.replies import reply
from reviews.models import FindingMessage
from reviews.records.review_answers import Comment, Stance
from tests.support.cast import opened_round, text_of
from tests.support.reviewing import STATEMENT, Reviewer, opened_review


@pytest.fixture
def review(study):
    review = opened_review(study)
    seat = review.seats.first()
    Reviewer(seat).go_on()
    save_sheet(seat, "report-1", [Comment(1, "measure:patients", "critical", "Far too many")])
    save_sheet(seat, "assumptions", [Stance(1, "dispute", "")])
    return review


def test_comments_and_disputes_come_in_when_the_review_closes(study, review, as_modeller, inbox):
    assert not study.findings.exists()
    close_review(review, by="tests")
    follow(study.events.last())
    comment, dispute = study.findings.all()
    assert (comment.title, comment.severity, comment.measure.key) == ("Far too many", "critical", "patients")
    assert STATEMENT in dispute.title
    assert "Patients seen, on report 1" in text_of(as_modeller.get(inbox))


def test_a_reviewer_sees_a_reply_and_answers_it_unless_they_are_judging(study, review):
    mine, other = map(Reviewer, review.seats.all())
    assert mine.get("replies/").status_code == 404
    close_review(review, by="tests")
    reply(study.findings.all()[:1], "How many would you expect?", by="ann")
    box = f"text_answer_{FindingMessage.objects.get().source_id}"
    assert "How many would you expect?" in text_of(mine.get())
    assert "How many" not in text_of(other.get()) + text_of(other.get("replies/"))
    assert "x" * 10_001 in text_of(mine.post("replies/", **{box: "x" * 10_001}))
    for _ in range(2):
        mine.post("replies/", **{box: "About ninety"})
    assert FindingMessage.objects.get(unread=True).text == "About ninety"
    opened_round(study, ["Nurse-1"], accept_flags=True)
    assert "How many" not in text_of(mine.get()) + text_of(mine.get("replies/"))
