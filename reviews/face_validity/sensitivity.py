"""Setting what an expert said should happen against a stored sensitivity check."""

from django.db import transaction
from django.db.models import QuerySet

from analysis.errors import InputError
from analysis.features.studies.log import record
from analysis.models import Check
from reviews.face_validity.agreement import Agreement, agreement_with
from reviews.models import Review, SensitivityQuestion


def checks_for(review: Review) -> QuerySet[Check]:
    return review.version.checks.filter(kind="sensitivity").defer("result", "explanation")


@transaction.atomic
def link_check(question: SensitivityQuestion, check: Check | None, *, by: str) -> None:
    """At any time, since the runs are often made after the experts have answered."""
    review = question.review
    if check and not checks_for(review).filter(pk=check.pk).exists():
        raise InputError(f"{check} is not a sensitivity check of {review.version}.")
    if check == question.tested_by:
        return
    number = check.number if check else None
    record(
        review.study,
        by,
        "question linked to runs",
        review=review.number,
        question=str(question),
        check=number,
    )
    question.tested_by = check
    question.save(update_fields=["tested_by"])


def agreement(check: Check, expected: str) -> Agreement:
    return agreement_with(check.result, expected)
