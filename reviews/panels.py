"""What rounds and reviews have in common: three states, and a panel of experts with links."""

from django.db import transaction
from django.utils import timezone

from analysis.errors import InputError
from analysis.models.fields import new_token
from analysis.services.events import record
from reviews.models import Expert, Review, ReviewSeat, Round, Seat

Occasion = Round | Review
AnySeat = Seat | ReviewSeat

MOST_EXPERTS = 250
_AS_IT_STANDS = {
    "draft": "has not been opened",
    "open": "is already open",
    "closed": "is closed, which is final",
}


def noun(occasion: Occasion) -> str:
    return "round" if isinstance(occasion, Round) else "review"


def require_state(occasion: Occasion, *states: str) -> None:
    """Within a transaction: lock the study, then look at the round or review as it stands now."""
    occasion.study.lock()
    state = type(occasion).objects.filter(pk=occasion.pk).values_list("state", flat=True).first()
    if state is None:
        raise InputError(f"{occasion} has been discarded.")
    occasion.state = state
    if state not in states:
        raise InputError(f"{occasion} {_AS_IT_STANDS[state]}.")


def require_room(occasion: Occasion, expert: Expert) -> None:
    require_state(occasion, "draft", "open")
    if occasion.seats.filter(expert=expert).exists():
        raise InputError(f"{expert} is already on this panel.")
    if occasion.seats.count() >= MOST_EXPERTS:
        raise InputError(f"A panel holds at most {MOST_EXPERTS} experts.")


@transaction.atomic
def discard_draft(occasion: Occasion) -> None:
    """Once opened, it stays on record however it turns out."""
    require_state(occasion, "draft")
    occasion.delete()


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
