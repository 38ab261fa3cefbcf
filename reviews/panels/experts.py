"""A study's experts: who they are, and forgetting who they were."""

from django.db import transaction
from django.db.models import Max, QuerySet
from django.utils import timezone

from analysis.errors import InputError
from analysis.features.studies.log import record
from analysis.models import Study
from analysis.models.fields import save_valid
from reviews.models import Expert, Lineup, LineupSeat, Review, ReviewSeat, Round, Seat


@transaction.atomic
def expert_named(
    study: Study, name: str, *, role: str = "", email: str = "", scripted: bool = False
) -> Expert:
    """The same name is the same person, which is how simval knows what they have seen before."""
    study.lock()
    name = " ".join(name.split())
    expert = _known_as(study, name)
    if expert is None:
        number = (study.experts.aggregate(last=Max("number"))["last"] or 0) + 1
        expert = Expert(study=study, number=number, name=name, scripted=scripted)
    _save_details(expert, role or expert.role, email or expert.email)
    return expert


@transaction.atomic
def edit_expert(expert: Expert, *, name: str, role: str, email: str, by: str) -> None:
    _lock_unerased(expert)
    name = " ".join(name.split())
    if _known_as(expert.study, name) not in (None, expert):
        raise InputError(f"The study already has an expert called {name}.")
    given = {"name": name, "role": role, "email": email}
    if changed := [field for field, value in given.items() if value != getattr(expert, field)]:
        expert.name = name
        _save_details(expert, role, email)
        record(expert.study, by, "expert changed", expert=expert.number, changed=changed)


@transaction.atomic
def erase_expert(expert: Expert, *, by: str, role_too: bool = False) -> None:
    """Their answers stay, under the pseudonym. The log never held the name, so it stands as it is."""
    _lock_unerased(expert)
    expert.name, expert.erased_at = f"{expert.pseudonym} (erased)", timezone.now()
    _save_details(expert, "" if role_too else expert.role, "")
    expert.seats.filter(round__state=Round.State.DRAFT).delete()
    expert.lineup_seats.filter(lineup__state=Lineup.State.DRAFT).delete()
    expert.review_seats.filter(review__state=Review.State.DRAFT).delete()
    for seats in _seats_of(expert):
        seats.filter(revoked_at=None).update(revoked_at=expert.erased_at)
    record(expert.study, by, "expert erased", expert=expert.number)


def _known_as(study: Study, name: str) -> Expert | None:
    known = study.experts.filter(erased_at=None)
    return next((each for each in known if each.name.casefold() == name.casefold()), None)


def _save_details(expert: Expert, role: str, email: str) -> None:
    if expert.pk and email != expert.email:
        for seats in _seats_of(expert):
            seats.update(emailed_token="")
    expert.role, expert.email = role, email
    save_valid(expert)


def _lock_unerased(expert: Expert) -> None:
    expert.study.lock()
    expert.refresh_from_db()
    if expert.erased_at:
        raise InputError(f"{expert.pseudonym} has been erased, which is final.")


def _seats_of(expert: Expert) -> tuple[QuerySet[Seat], QuerySet[LineupSeat], QuerySet[ReviewSeat]]:
    return expert.seats.all(), expert.lineup_seats.all(), expert.review_seats.all()
