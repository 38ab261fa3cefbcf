"""Who on the panel of a round or a review is due which email."""

from collections.abc import Iterable
from datetime import timedelta
from enum import StrEnum

from django.utils import timezone

from reviews.models import Lineup, Round
from reviews.panels.seats import AnySeat
from reviews.panels.states import Occasion

BETWEEN_REMINDERS = timedelta(minutes=10)


class Letter(StrEnum):
    INVITATION = "invitation"
    REMINDER = "reminder"


def is_awaited(occasion: Occasion, seat: AnySeat) -> bool:
    """They have work left, and a link to do it by. The seat comes from `progress`."""
    answered_all = isinstance(occasion, Round) and seat.answered >= occasion.size
    has_picked = isinstance(occasion, Lineup) and seat.answered
    return not (seat.revoked_at or seat.handed_in_at or answered_all or has_picked)


def due(occasion: Occasion, seats: Iterable[AnySeat], letter: Letter) -> list[AnySeat]:
    """For a mailing to the whole panel. Repeating one reaches only those whom it missed."""
    reachable = [seat for seat in seats if seat.expert.email and is_awaited(occasion, seat)]
    if letter == Letter.INVITATION:
        return [seat for seat in reachable if not seat.has_link_by_email]
    lately = timezone.now() - BETWEEN_REMINDERS
    return [seat for seat in reachable if seat.reminded_at is None or seat.reminded_at < lately]
