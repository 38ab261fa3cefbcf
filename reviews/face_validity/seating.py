"""Who sits on a review's panel."""

from django.db import transaction

from analysis.models.fields import save_valid
from reviews.face_validity.blind import still_judging, unblinding_warning
from reviews.models import Expert, Review, ReviewSeat
from reviews.panels.seats import NeedsReason, record_of, require_room


@transaction.atomic
def seat_reviewer(review: Review, expert: Expert, *, by: str, unblinded_because: str = "") -> ReviewSeat:
    require_room(review, expert)
    if review.state == Review.State.DRAFT:
        return review.seats.create(expert=expert)
    if not still_judging(review.version, [expert]):
        unblinded_because = ""
    elif not unblinded_because.strip():
        raise NeedsReason(unblinding_warning(review.version, [expert]))
    seat = ReviewSeat(review=review, expert=expert, unblinded_because=unblinded_because)
    save_valid(seat)
    record_of(seat, by, "expert added", unblinded_because)
    return seat
