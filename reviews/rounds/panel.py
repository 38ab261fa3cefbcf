"""Who sits on a round's panel."""

from django.db import transaction
from django.db.models import Count, Max, Q, QuerySet

from analysis.errors import InputError
from reviews.models import Expert, Round, Seat
from reviews.panels import record_of, require_room
from reviews.rounds.opening import random_order
from reviews.rounds.sightings import Sightings


class AlreadySeen(InputError):
    """The expert has met reports of this deck, and can join only with a reason."""


def progress(round: Round) -> QuerySet[Seat]:
    """Each seat with `answered` and `last_answer_at`: all that anyone may know before closing."""
    return (
        round.seats.select_related("expert")
        .annotate(
            answered=Count("judgments", filter=Q(judgments__final=True)),  # type: ignore[no-redef]
            last_answer_at=Max("judgments__created_at"),
        )
        .order_by("id")
    )


@transaction.atomic
def seat_expert(round: Round, expert: Expert, *, by: str, seen_because: str = "") -> Seat:
    require_room(round, expert)
    if round.state == Round.State.DRAFT:
        return round.seats.create(expert=expert)
    sightings = Sightings([expert])
    if not any(sightings.among(card.source, [card.period]) for card in round.seal.opened().deck):
        seen_because = ""
    elif not seen_because:
        raise AlreadySeen(
            f"{expert} has met some of this deck’s reports before, and could tell them by memory. "
            "To add them even so, give a reason."
        )
    seat = round.seats.create(expert=expert, order=random_order(round), seen_because=seen_because)
    record_of(seat, by, "expert added", seen_because)
    return seat
