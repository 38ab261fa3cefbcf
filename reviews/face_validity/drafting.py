from collections.abc import Sequence

from django.db import transaction
from django.db.models import Max

from analysis.errors import InputError
from analysis.models.fields import save_valid
from analysis.services.events import last_opened
from reviews.models import Assumption, Review, SensitivityQuestion
from reviews.panels import require_state

MOST_QUESTIONS = 20


@transaction.atomic
def save_draft(review: Review, assumptions: Sequence[Assumption] = ()) -> Review:
    review.study.lock()
    made = set(Assumption.objects.made_by(review.version))
    if stray := next((each for each in assumptions if each not in made), None):
        raise InputError(f"{stray} is not one that {review.version} makes. Untick it.")
    if review.pk is None:
        last = review.study.reviews.aggregate(last=Max("number"))["last"] or 0
        review.number = max(last, last_opened(review.study, "review")) + 1
    else:
        require_state(review, Review.State.DRAFT)
    save_valid(review)
    review.assumptions.set(assumptions)
    return review


@transaction.atomic
def add_question(review: Review, cause: str, effect: str) -> SensitivityQuestion:
    require_state(review, Review.State.DRAFT)
    if asked := review.questions.filter(cause=cause, effect=effect).first():
        return asked
    if review.questions.count() >= MOST_QUESTIONS:
        raise InputError(f"A review asks at most {MOST_QUESTIONS} sensitivity questions.")
    question = SensitivityQuestion(review=review, cause=cause, effect=effect)
    save_valid(question)
    return question


@transaction.atomic
def remove_question(question: SensitivityQuestion) -> None:
    require_state(question.review, Review.State.DRAFT)
    question.delete()
