"""Who sits on a round's panel."""

from django.db import transaction

from reviews.models import Expert, Round, Seat
from reviews.panels.seats import NeedsReason, random_order, record_of, require_room
from reviews.panels.seen_periods import SeenPeriods


@transaction.atomic
def seat_expert(round: Round, expert: Expert, *, by: str, seen_because: str = "") -> Seat:
    require_room(round, expert)
    if round.state == Round.State.DRAFT:
        return round.seats.create(expert=expert)
    if not SeenPeriods([expert]).gives_away(round.seal.opened()):
        seen_because = ""
    elif not seen_because:
        raise NeedsReason(
            f"{expert} has met some of this deck’s reports before, and could tell them by memory. "
            "To add them even so, give a reason."
        )
    seat = round.seats.create(expert=expert, order=random_order(round.size), seen_because=seen_because)
    record_of(seat, by, "expert added", seen_because)
    return seat
