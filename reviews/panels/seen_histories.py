"""Which experts have been shown a real history. A line-up cannot ask them to find it."""

from collections.abc import Iterator, Sequence

from django.db.models import Q

from analysis.models import Version
from reviews.models import Expert, Lineup, LineupSeal, LineupSeat, Review, ReviewSeat, Round, Seal, Seat
from reviews.records.real_history import RealHistory
from reviews.records.round_design import Design


def histories_shown(experts: Sequence[Expert]) -> Iterator[tuple[int, Lineup | Review, RealHistory]]:
    """Each with the expert's id and the place.

    An open line-up counts: the real history is the one chart that two line-ups have in common.
    """
    in_lineups = LineupSeat.objects.filter(expert__in=experts, lineup__opened_at__isnull=False)
    for seat in in_lineups.select_related("lineup__seal"):
        yield seat.expert_id, seat.lineup, seat.lineup.seal.opened().real_history()
    in_reviews = ReviewSeat.objects.filter(expert__in=experts, review__real__isnull=False)
    for review_seat in in_reviews.exclude(revealed_at=None).select_related("review"):
        for band in review_seat.review.shown().bands:
            yield review_seat.expert_id, review_seat.review, band.real


def where_shown(history: RealHistory, experts: Sequence[Expert]) -> dict[Expert, Lineup | Review]:
    """For those of the experts who have met this history."""
    places = {expert: place for expert, place, shown in histories_shown(experts) if shown.overlaps(history)}
    return {expert: places[expert.pk] for expert in experts if expert.pk in places}


def seats_in_rounds(history: RealHistory, experts: Sequence[Expert]) -> list[Seat]:
    """The experts' seats in rounds, open or closed, whose real reports are periods of this history."""
    seats = list(Seat.objects.filter(expert__in=experts).select_related("expert", "round"))
    seals = Seal.objects.filter(round__in={seat.round_id for seat in seats})
    dealt = {seal.round_id for seal in seals if _dealt_from(seal.opened(), history)}
    return [seat for seat in seats if seat.round_id in dealt]


def _dealt_from(design: Design, history: RealHistory) -> bool:
    real = [card.period for card in (*design.deck, *design.practice) if card.drawn_from == "real"]
    names = tuple(period.period for period in real)
    for key, form in design.style.measures.items():
        values = tuple(form.rounded(period.values.get(key)) or 0.0 for period in real)
        if RealHistory.read_from(design.datasets["real"], names, values).overlaps(history):
            return True
    return False


def in_an_open_lineup(expert_id: int) -> bool:
    """Whether they can still change a pick. Any report labelled real could be a point of that history."""
    unfinished = LineupSeat.objects.filter(expert=expert_id, handed_in_at=None, excluded_because="")
    return unfinished.filter(lineup__state=Lineup.State.OPEN).exists()


def in_an_open_test(version: Version, history: RealHistory) -> bool:
    """Whether an open line-up is asking for it, or an open round was dealt from it or the version's runs."""
    study = version.study
    for seal in LineupSeal.objects.filter(lineup__study=study, lineup__state=Lineup.State.OPEN):
        if seal.opened().real_history().overlaps(history):
            return True
    same_data = Q(real__files__sha256__in=history.files) | Q(version=version)
    return study.rounds.filter(same_data, state=Round.State.OPEN).exists()
