"""A closed review is tallied once, and the overview still follows what can change afterwards."""

from datetime import timedelta

import pytest

from analysis.models import Dataset
from reviews.face_validity.closing import close_review
from reviews.face_validity.sensitivity import link_check
from reviews.models import AnswerSheet, Review
from simval_site.evidence.overview.from_people import face_validity
from tests.support.reviewing import Reviewer, opened_review, sensitivity_check


@pytest.fixture
def review(study):
    review = opened_review(study)
    ratings = {"plausibility_1": "plausible", "plausibility_2": "plausible"}
    Reviewer(review.seats.first()).go_on(direction="fall").finish(ratings=ratings)
    close_review(review, by="tests")
    assert face_validity(review.version).verdict == "The panel raised no doubts"
    return review


def test_its_answers_are_not_read_again(review, django_assert_max_num_queries):
    with django_assert_max_num_queries(10) as made:
        face_validity(review.version)
    assert not any(AnswerSheet._meta.db_table in query["sql"] for query in made.captured_queries)


def test_runs_linked_and_output_changed_after_closing_count_at_once(review):
    link_check(review.questions.get(), sensitivity_check(review.version, 5), by="tests")
    assert face_validity(review.version).verdict == "The panel found fault with the model"
    Dataset.objects.filter(version=review.version).update(fingerprint="another")
    assert face_validity(review.version).verdict.endswith("(out of date)")


def test_another_review_with_the_same_id_is_not_taken_for_it(review):
    AnswerSheet.objects.filter(page="ratings").update(content=[])
    Review.objects.update(closed_at=review.closed_at + timedelta(minutes=1))
    assert face_validity(review.version).verdict == "Nobody rated the model"
