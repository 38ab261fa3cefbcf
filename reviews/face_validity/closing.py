from django.db import transaction

from analysis.features.studies.log import record
from analysis.jsonable import fingerprint
from reviews.face_validity.remarks import final_answers
from reviews.models import Review
from reviews.panels.states import mark_closed


@transaction.atomic
def close_review(review: Review, *, by: str) -> None:
    mark_closed(review)
    record(
        review.study,
        by,
        "review closed",
        review=review.number,
        version=review.version.name,
        scripted=review.scripted,
        answers=fingerprint([(expert.number, answer) for expert, answer in final_answers(review)]),
    )
