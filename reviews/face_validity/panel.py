"""Who sits on a review's panel."""

from django.db import transaction
from django.db.models import Count, Max, Q, QuerySet

from analysis.models.fields import save_valid
from reviews.face_validity.blind import StillJudging, still_judging, unblinding_warning
from reviews.models import Expert, Review, ReviewSeat
from reviews.panels import record_of, require_room


def progress(review: Review) -> QuerySet[ReviewSeat]:
    """Each seat with `answered` (pages) and `last_answer_at`: all that anyone may know before closing."""
    return (
        review.seats.select_related("expert")
        .annotate(
            answered=Count("sheets", filter=Q(sheets__final=True)),  # type: ignore[no-redef]
            last_answer_at=Max("sheets__created_at"),
        )
        .order_by("id")
    )


@transaction.atomic
def seat_reviewer(review: Review, expert: Expert, *, by: str, unblinded_because: str = "") -> ReviewSeat:
    require_room(review, expert)
    if review.state == Review.State.DRAFT:
        return review.seats.create(expert=expert)
    if not still_judging(review.version, [expert]):
        unblinded_because = ""
    elif not unblinded_because.strip():
        raise StillJudging(unblinding_warning(review.version, [expert]))
    seat = ReviewSeat(review=review, expert=expert, unblinded_because=unblinded_because)
    save_valid(seat)
    record_of(seat, by, "expert added", unblinded_because)
    return seat
