from collections.abc import Sequence

from django.db import transaction

from analysis.errors import InputError
from analysis.models.fields import save_valid
from reviews.models import Assumption, Review, SensitivityQuestion
from reviews.panels.states import require_state, save_as_draft

MOST_QUESTIONS = 20


@transaction.atomic
def save_draft(review: Review, assumptions: Sequence[Assumption] = ()) -> Review:
    review.study.lock()
    made = set(Assumption.objects.made_by(review.version))
    if stray := next((each for each in assumptions if each not in made), None):
        raise InputError(f"{stray} is not one that {review.version} makes. Untick it.")
    save_as_draft(review)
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
