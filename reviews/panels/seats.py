"""The seats on the panel of a round, a line-up or a review: who sits, how far they are, and their links."""

import secrets
from typing import Any

from django.db import transaction
from django.db.models import Count, Max, Q, QuerySet
from django.dispatch import Signal
from django.utils import timezone

from analysis.errors import InputError
from analysis.features.studies.log import record
from analysis.models.fields import new_token
from reviews.models import Expert, Lineup, LineupSeat, ReviewSeat, Round, Seat
from reviews.panels.states import Occasion, noun, require_state

AnySeat = Seat | LineupSeat | ReviewSeat

MOST_EXPERTS = 250
ANSWERS = {"round": "judgments", "lineup": "picks", "review": "sheets"}  # where each kind of seat has them

# Sent inside the transaction with `seat`, when an expert has finished judging blind.
handed_in = Signal()


def require_room(occasion: Occasion, expert: Expert) -> None:
    require_state(occasion, "draft", "open")
    if occasion.seats.filter(expert=expert).exists():
        raise InputError(f"{expert} is already on this panel.")
    if occasion.seats.count() >= MOST_EXPERTS:
        raise InputError(f"A panel holds at most {MOST_EXPERTS} experts.")


def random_order(size: int) -> list[int]:
    """The numbers of the reports or charts, as one expert will meet them."""
    return secrets.SystemRandom().sample(range(1, size + 1), size)


def give_orders(occasion: Round | Lineup, size: int) -> None:
    """On opening, each expert gets a random order of their own."""
    seats: list[Any] = list(occasion.seats.all())
    for seat in seats:
        seat.order = random_order(size)
    occasion.seats.bulk_update(seats, ["order"])


@transaction.atomic
def unseat(seat: AnySeat) -> None:
    require_state(seat.occasion, "draft")
    seat.delete()


@transaction.atomic
def revoke_link(seat: AnySeat, *, by: str) -> None:
    """Answers already given still count."""
    record_of(seat, by, "link revoked")
    seat.revoked_at = timezone.now()
    seat.save(update_fields=["revoked_at"])


@transaction.atomic
def replace_link(seat: AnySeat, *, by: str) -> None:
    seat.occasion.study.lock()
    seat.refresh_from_db()
    if seat.excluded_because or seat.expert.erased_at:
        fate = "excluded" if seat.excluded_because else "erased"
        raise InputError(f"{seat} has been {fate}, and cannot have a new link.")
    record_of(seat, by, "link replaced")
    seat.token, seat.revoked_at = new_token(), None
    seat.save(update_fields=["token", "revoked_at"])


@transaction.atomic
def exclude(seat: AnySeat, reason: str, *, by: str) -> None:
    """Only before closing, while nobody knows whether it would help the verdict."""
    require_state(seat.occasion, "open")
    if not reason.strip():
        raise InputError("Excluding an expert needs a reason.")
    seat.excluded_because, seat.revoked_at = reason, timezone.now()
    seat.save(update_fields=["excluded_because", "revoked_at"])
    record_of(seat, by, "expert excluded", reason)


def record_of(seat: AnySeat, by: str, action: str, reason: str = "") -> None:
    occasion = seat.occasion
    details: dict[str, object] = {noun(occasion): occasion.number, "expert": seat.expert.number}
    record(occasion.study, by, action, **details, **({"reason": reason} if reason else {}))


def progress(occasion: Occasion) -> QuerySet[Any]:
    """Each seat with `answered` (how many) and `last_answer_at`: all that is known before closing."""
    answers = ANSWERS[noun(occasion)]
    seats: QuerySet[Any] = occasion.seats.select_related("expert").order_by("id")
    return seats.annotate(
        answered=Count(answers, filter=Q(**{f"{answers}__final": True})),
        last_answer_at=Max(f"{answers}__created_at"),
    )


class NeedsReason(InputError):
    """The expert knows, or would learn, what weakens the blind. They can join only with a reason."""
