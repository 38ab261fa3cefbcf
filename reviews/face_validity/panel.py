"""Who sits on a review's panel."""

from django.db import transaction
from django.db.models import Count, Max, Q, QuerySet
from django.utils import timezone

from analysis.errors import InputError
from analysis.models.fields import new_token, save_valid
from analysis.services.events import record
from reviews.face_validity.blind import StillJudging, still_judging, unblinding_warning
from reviews.face_validity.drafting import require_state
from reviews.models import Expert, Review, ReviewSeat
from reviews.rounds.panel import MOST_EXPERTS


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
    require_state(review, Review.State.DRAFT, Review.State.OPEN)
    if review.seats.filter(expert=expert).exists():
        raise InputError(f"{expert} is already on this panel.")
    if review.seats.count() >= MOST_EXPERTS:
        raise InputError(f"A panel holds at most {MOST_EXPERTS} experts.")
    if review.state == Review.State.DRAFT:
        return review.seats.create(expert=expert)
    if not still_judging(review.version, [expert]):
        unblinded_because = ""
    elif not unblinded_because.strip():
        raise StillJudging(unblinding_warning(review.version, [expert]))
    seat = ReviewSeat(review=review, expert=expert, unblinded_because=unblinded_because)
    save_valid(seat)
    _record(seat, by, "expert added", reason=unblinded_because)
    return seat


@transaction.atomic
def unseat(seat: ReviewSeat) -> None:
    require_state(seat.review, Review.State.DRAFT)
    seat.delete()


@transaction.atomic
def revoke_link(seat: ReviewSeat, *, by: str) -> None:
    """Answers already given still count."""
    _record(seat, by, "link revoked")
    seat.revoked_at = timezone.now()
    seat.save(update_fields=["revoked_at"])


@transaction.atomic
def replace_link(seat: ReviewSeat, *, by: str) -> None:
    if seat.excluded_because:
        raise InputError(f"{seat} has been excluded from this review.")
    _record(seat, by, "link replaced")
    seat.token, seat.revoked_at = new_token(), None
    seat.save(update_fields=["token", "revoked_at"])


@transaction.atomic
def exclude(seat: ReviewSeat, reason: str, *, by: str) -> None:
    """Only before closing, while nobody knows what they said."""
    require_state(seat.review, Review.State.OPEN)
    if not reason.strip():
        raise InputError("Excluding an expert needs a reason.")
    seat.excluded_because, seat.revoked_at = reason, timezone.now()
    seat.save(update_fields=["excluded_because", "revoked_at"])
    _record(seat, by, "expert excluded", reason=reason)


def _record(seat: ReviewSeat, by: str, action: str, reason: str = "") -> None:
    given = {"reason": reason} if reason else {}
    record(seat.review.study, by, action, review=seat.review.number, expert=seat.expert.number, **given)
