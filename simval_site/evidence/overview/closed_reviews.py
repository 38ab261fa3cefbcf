"""What a closed review found, tallied once and kept. It holds no name and no report."""

from dataclasses import dataclass
from datetime import datetime
from functools import lru_cache

from analysis.explain.explanation import Explanation
from reviews.face_validity.results import ReviewResults
from reviews.models import Review

REVIEWS_KEPT = 256


@dataclass(frozen=True)
class ReviewSummary:
    brief: Explanation
    by_people: bool  # it has answers, and none is scripted
    output_fingerprint: str  # of what the panel saw


def summary_of(review: Review) -> ReviewSummary:
    """Prefetch `questions__tested_by`: a question can be set against other runs after closing."""
    checks = [question.tested_by for question in review.questions.all()]
    runs = tuple((check.pk, check.created_at) if check else None for check in checks)
    return _tallied(review.pk, review.closed_at, runs)


@lru_cache(maxsize=REVIEWS_KEPT)
def _tallied(review_id: int, closed_at: datetime | None, runs: tuple[object, ...]) -> ReviewSummary:
    """The times are part of the key because, after a restore, an id may be given to another record."""
    results = ReviewResults(Review.objects.get(pk=review_id), named=False)
    by_people = bool(results.answers) and not results.review.scripted
    return ReviewSummary(results.brief, by_people, results.showing.output.fingerprint)
