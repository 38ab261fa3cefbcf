"""A review shows the model openly. These keep it from spoiling a round that is still open."""

from collections.abc import Iterable, Sequence
from datetime import datetime

from analysis.explain.wording import listed
from analysis.models import Version
from analysis.tables.recipe import PeriodData
from reviews.models import Expert, Review, Round, Seal, Seat
from reviews.panels.seen_periods import same_period
from reviews.records.review_snapshot import ReviewSnapshot


def outside_open_decks(
    version: Version, periods: Iterable[PeriodData], *, opened_since: datetime | None = None
) -> list[PeriodData]:
    """A paired deck rules out its keys whatever their source, so that what remains says nothing of that."""
    seals = Seal.objects.filter(round__study=version.study_id, round__state=Round.State.OPEN)
    if opened_since:
        seals = seals.filter(round__opened_at__gte=opened_since)
    remaining = list(periods)
    for seal in seals.select_related("round"):
        design = seal.opened()
        if design.paired and (version.paired or seal.round.version_id == version.pk):
            keys = {card.period.key for card in design.deck}
            remaining = [period for period in remaining if period.key not in keys]
        else:
            dealt = {card.period.key: card.period for card in design.deck if card.source == "simulated"}
            remaining = [p for p in remaining if p.key not in dealt or not same_period(p, dealt[p.key])]
    return remaining


def reports_withheld(review: Review, showing: ReviewSnapshot) -> bool:
    """A later round draws a review's periods only when it has no others. Then the review shows none of its
    reports until that round closes, since a gap would say which one was drawn."""
    free = outside_open_decks(review.version, showing.periods, opened_since=review.opened_at)
    return len(free) < len(showing.periods)


def still_judging(version: Version, experts: Sequence[Expert]) -> list[Expert]:
    """Calls can be changed until they are handed in."""
    seats = Seat.objects.filter(
        round__version=version, round__state=Round.State.OPEN, handed_in_at=None, excluded_because=""
    )
    judging = set(seats.values_list("expert", flat=True))
    return [expert for expert in experts if expert.pk in judging]


def unblinding_warning(version: Version, experts: Sequence[Expert]) -> str:
    return (
        f"{listed([expert.name for expert in experts])} {'has' if len(experts) == 1 else 'have'} not handed "
        f"in an open round of {version}. This review would teach them what the model looks like. "
        "Wait until they have, or give a reason."
    )
