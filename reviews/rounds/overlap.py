"""Which periods cannot be shown with a label, because an open round is still asking about them."""

from collections.abc import Iterable, Sequence

from analysis.stats.turing.judgments import SOURCES
from reviews.models import DeckReport, Round, Seal, Seat
from reviews.panels.seen_histories import in_an_open_lineup
from reviews.panels.seen_periods import in_decks
from reviews.records.round_design import Design


def open_designs(rounds: Iterable[int]) -> list[Design]:
    """Of those rounds, by id, that are open."""
    return [seal.opened() for seal in Seal.objects.filter(round__in=rounds, round__state=Round.State.OPEN)]


def shares_periods(closed: Design, still_open: Sequence[Design]) -> bool:
    """Withhold all of such a deck, since a gap would say which report had come round again."""
    cards = (*closed.deck, *closed.practice)
    return any(
        in_decks(still_open, source, [card.period for card in cards if card.drawn_from == source])
        for source in SOURCES
    )


def would_tell(closed: Design, expert_id: int) -> bool:
    """Whether its key gives away part of a deck on which this expert can still change a call."""
    if in_an_open_lineup(expert_id):
        return True
    judging = Seat.objects.filter(expert=expert_id, handed_in_at=None, excluded_because="")
    return shares_periods(closed, open_designs(judging.values_list("round", flat=True)))


def practice_for(seat: Seat) -> list[DeckReport]:
    """The round's labelled examples. There are none for an expert who is looking for a real history."""
    if not seat.round.practice_count or in_an_open_lineup(seat.expert_id):
        return []
    return list(seat.round.reports.exclude(practice_source=""))
