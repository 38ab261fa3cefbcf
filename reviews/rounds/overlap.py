"""Which periods cannot be shown with a label, because an open round is still asking about them."""

from collections.abc import Iterable, Sequence

from analysis.stats.turing.judgments import SOURCES
from reviews.models import Lineup, LineupSeat, Round, Seal, Seat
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
    if LineupSeat.objects.filter(
        expert=expert_id, lineup__state=Lineup.State.OPEN, handed_in_at=None, excluded_because=""
    ).exists():
        return True  # its real reports may be points of the history that they are looking for
    judging = Seat.objects.filter(expert=expert_id, handed_in_at=None, excluded_because="")
    return shares_periods(closed, open_designs(judging.values_list("round", flat=True)))
