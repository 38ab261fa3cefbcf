"""Who sits on a round's panel."""

from django.db import transaction
from django.db.models import Count, Max, Q, QuerySet
from django.utils import timezone

from analysis.errors import InputError
from analysis.models.fields import new_token
from analysis.services.events import record
from reviews.models import Expert, Round, Seat
from reviews.rounds.drafting import require_state
from reviews.rounds.opening import random_order
from reviews.rounds.sightings import Sightings

MOST_EXPERTS = 250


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
    require_state(round, Round.State.DRAFT, Round.State.OPEN)
    if round.seats.filter(expert=expert).exists():
        raise InputError(f"{expert} is already on this panel.")
    if round.seats.count() >= MOST_EXPERTS:
        raise InputError(f"A panel holds at most {MOST_EXPERTS} experts.")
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
    _record(seat, by, "expert added", seen_because=seen_because)
    return seat


@transaction.atomic
def unseat(seat: Seat) -> None:
    require_state(seat.round, Round.State.DRAFT)
    seat.delete()


@transaction.atomic
def revoke_link(seat: Seat, *, by: str) -> None:
    """Answers already given still count."""
    _record(seat, by, "link revoked")
    seat.revoked_at = timezone.now()
    seat.save(update_fields=["revoked_at"])


@transaction.atomic
def replace_link(seat: Seat, *, by: str) -> None:
    _record(seat, by, "link replaced")
    seat.token, seat.revoked_at = new_token(), None
    seat.save(update_fields=["token", "revoked_at"])


@transaction.atomic
def exclude(seat: Seat, reason: str, *, by: str) -> None:
    """Only before closing, while nobody knows whether it would help the verdict."""
    require_state(seat.round, Round.State.OPEN)
    if not reason.strip():
        raise InputError("Excluding an expert needs a reason.")
    seat.excluded_because, seat.revoked_at = reason, timezone.now()
    seat.save(update_fields=["excluded_because", "revoked_at"])
    _record(seat, by, "expert excluded", reason=reason)


def _record(seat: Seat, by: str, action: str, **details: str) -> None:
    given = {name: text for name, text in details.items() if text}
    record(seat.round.study, by, action, round=seat.round.number, expert=seat.expert.number, **given)
