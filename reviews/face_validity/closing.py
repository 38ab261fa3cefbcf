from django.db import transaction
from django.utils import timezone

from analysis.jsonable import fingerprint
from analysis.services.events import record
from reviews.face_validity.remarks import final_answers
from reviews.models import Review
from reviews.panels import require_state


@transaction.atomic
def close_review(review: Review, *, by: str) -> None:
    require_state(review, Review.State.OPEN)
    # An answer holds its seat's lock, so each is either in before this line or finds the review closed.
    list(review.seats.select_for_update().values_list("pk"))
    review.state, review.closed_at = Review.State.CLOSED, timezone.now()
    review.scripted = review.seats.filter(expert__scripted=True, excluded_because="").exists()
    review.save(update_fields=["state", "closed_at", "scripted"])
    record(
        review.study,
        by,
        "review closed",
        review=review.number,
        version=review.version.name,
        scripted=review.scripted,
        answers=fingerprint([(expert.number, answer) for expert, answer in final_answers(review)]),
    )
