"""A review shows the model openly. These keep it from spoiling a round that is still open."""

from collections.abc import Iterable, Sequence
from datetime import datetime

from django.db.models import Q

from analysis.explain.wording import listed
from analysis.models import Version
from analysis.tables.recipe import PeriodData
from reviews.models import Expert, Lineup, LineupSeat, Review, Round, Seal, Seat
from reviews.panels.seen_periods import outside_decks
from reviews.records.review_snapshot import ReviewSnapshot


def outside_open_decks(
    version: Version, periods: Iterable[PeriodData], *, opened_since: datetime | None = None
) -> list[PeriodData]:
    """A paired deck rules out its periods in every run and either source, so what remains says nothing."""
    seals = Seal.objects.filter(round__study=version.study_id, round__state=Round.State.OPEN)
    if opened_since:
        seals = seals.filter(round__opened_at__gte=opened_since)
    remaining = list(periods)
    for seal in seals.select_related("round"):
        matched = version.paired or seal.round.version_id == version.pk
        remaining = outside_decks([seal.opened()], remaining, matched=matched)
    return remaining


def reports_withheld(review: Review, showing: ReviewSnapshot) -> bool:
    """A later round draws a review's periods only when it has no others. Then the review shows none of its
    reports until that round closes, since a gap would say which one was drawn."""
    free = outside_open_decks(review.version, showing.periods, opened_since=review.opened_at)
    return len(free) < len(showing.periods)


def still_judging(version: Version, experts: Sequence[Expert]) -> list[Expert]:
    """Calls can be changed until they are handed in."""
    unfinished = Q(handed_in_at=None, excluded_because="")
    in_rounds = Seat.objects.filter(unfinished, round__version=version, round__state=Round.State.OPEN)
    in_lineups = LineupSeat.objects.filter(
        unfinished, lineup__version=version, lineup__state=Lineup.State.OPEN
    )
    judging = {*in_rounds.values_list("expert", flat=True), *in_lineups.values_list("expert", flat=True)}
    return [expert for expert in experts if expert.pk in judging]


def unblinding_warning(version: Version, experts: Sequence[Expert]) -> str:
    return (
        f"{listed([expert.name for expert in experts])} {'has' if len(experts) == 1 else 'have'} not handed "
        f"in an open round or line-up of {version}. This review would teach them what the model looks like. "
        "Wait until they have, or give a reason."
    )
