"""The seat that a link to a line-up or a review leads to. A round's has a quicker way: its `seat_state`."""

from typing import TypeVar

from django.db.models import QuerySet

from reviews.models import LineupSeat, ReviewSeat
from reviews.panels.expert_access import NO_SUCH_LINK, Refused

S = TypeVar("S", LineupSeat, ReviewSeat)


def find_seat(seats: QuerySet[S], token: str, *, if_draft: object) -> S:
    """Refuses a link that does not work, or does not yet. `if_draft` is what the expert is then told."""
    seat = _with_token(seats, token)
    if seat.occasion.state == "draft":
        raise Refused(if_draft, 403)
    return seat


def lock_open_seat(seat: S, *, if_closed: object) -> S:
    """In a transaction: the seat as it stands now, which nothing else can change until that ends."""
    now = _with_token(type(seat).objects.select_for_update(), seat.token)
    # Read after the lock is won, in case closing held it.
    if not type(seat.occasion).objects.filter(pk=seat.occasion.pk, state="open").exists():
        raise Refused(if_closed)
    return now


def _with_token(seats: QuerySet[S], token: str) -> S:
    seat = seats.filter(token=token, revoked_at=None).first()
    if seat is None:
        raise Refused(NO_SUCH_LINK, 404)
    return seat
