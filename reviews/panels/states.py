"""The life of a round, a line-up or a review: a draft, then open, then closed."""

from dataclasses import dataclass
from typing import Any

from django.db import transaction
from django.db.models import Max
from django.utils import timezone

from analysis.errors import InputError
from analysis.features.studies.log import last_opened, record
from analysis.jsonable import fingerprint, jsonable
from analysis.models.fields import save_valid
from reviews.models import Lineup, Review, Round

Occasion = Round | Lineup | Review
KINDS: dict[str, type[Occasion]] = {"round": Round, "lineup": Lineup, "review": Review}  # by their nouns

_AS_IT_STANDS = {
    "draft": "has not been opened",
    "open": "is already open",
    "closed": "is closed, which is final",
}


@dataclass(frozen=True)
class Todo:
    """Something that stops a draft from opening, and the page that mends it."""

    text: str
    url: str


NO_EXPERTS = Todo("Add at least one expert.", "#panel")


def noun(occasion: Occasion) -> str:
    """Its kind as one word, in the log, in routes and in the names of templates."""
    return next(word for word, kind in KINDS.items() if isinstance(occasion, kind))


def require_state(occasion: Occasion, *states: str) -> None:
    """Within a transaction: lock the study, then look at the round or review as it stands now."""
    occasion.study.lock()
    state = type(occasion).objects.filter(pk=occasion.pk).values_list("state", flat=True).first()
    if state is None:
        raise InputError(f"{occasion} has been discarded.")
    occasion.state = state
    if state not in states:
        raise InputError(f"{occasion} {_AS_IT_STANDS[state]}.")


@transaction.atomic
def discard_draft(occasion: Occasion) -> None:
    """Once opened, it stays on record however it turns out."""
    require_state(occasion, "draft")
    occasion.delete()


@transaction.atomic
def save_as_draft(occasion: Occasion) -> None:
    """A new one gets the next number, counting any that an import left only in the log."""
    study = occasion.study
    study.lock()
    if occasion.pk is None:
        last = type(occasion).objects.filter(study=study).aggregate(last=Max("number"))["last"] or 0
        occasion.number = max(last, last_opened(study, noun(occasion))) + 1
    else:
        require_state(occasion, "draft")
    save_valid(occasion)


def mark_open(occasion: Occasion, fingerprint: str, *, by: str, **details: object) -> None:
    """The last step of opening. `fingerprint` is of all that was frozen, and `details` go into the log."""
    occasion.state, occasion.opened_at = "open", timezone.now()
    occasion.save()
    experts = list(occasion.seats.values_list("expert__number", flat=True))
    logged = {
        noun(occasion): occasion.number,
        "version": occasion.version.name,
        "fingerprint": fingerprint,
        "experts": experts,
    }
    record(occasion.study, by, f"{noun(occasion)} opened", **logged, **details)


def mark_closed(occasion: Occasion) -> None:
    """The first step of closing, within its transaction. No answer can come in after it."""
    require_state(occasion, "open")
    # An answer holds its seat's lock, so each is either in before this line or finds the panel closed.
    list(occasion.seats.select_for_update().values_list("pk"))
    occasion.state, occasion.closed_at = "closed", timezone.now()
    occasion.scripted = occasion.seats.filter(expert__scripted=True, excluded_because="").exists()
    occasion.save(update_fields=["state", "closed_at", "scripted"])


def record_verdict(occasion: Round | Lineup, score: Any, answers: object, *, by: str) -> None:
    """The last step of closing a blind test. The log gets the answers' fingerprint, and the design's salt."""
    occasion.score, occasion.verdict = jsonable(score), score.verdict
    occasion.save(update_fields=["score", "verdict"])
    logged = {
        noun(occasion): occasion.number,
        "verdict": occasion.verdict,
        "scripted": occasion.scripted,
        "answers": fingerprint(answers),
        "salt": occasion.seal.salt,
    }
    record(occasion.study, by, f"{noun(occasion)} closed", **logged)
