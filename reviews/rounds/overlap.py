"""Which periods cannot be shown with a label, because an open round is still asking about them."""

from collections.abc import Iterable, Sequence

from analysis.stats.turing.judgments import SOURCES, Source
from analysis.tables.recipe import PeriodData
from reviews.models import Round, Seal, Seat
from reviews.panels.seen_periods import same_period
from reviews.records.round_design import Design


def open_designs(rounds: Iterable[int]) -> list[Design]:
    """Of those rounds, by id, that are open."""
    return [seal.opened() for seal in Seal.objects.filter(round__in=rounds, round__state=Round.State.OPEN)]


def dealt_in(designs: Sequence[Design], source: Source, periods: Sequence[PeriodData]) -> set[str]:
    """Their keys. A paired deck is matched by key alone: a period's real report tells its simulated one."""
    keys = set()
    for design in designs:
        dealt = {c.period.key: c.period for c in design.deck if design.paired or c.source == source}
        keys |= {
            period.key
            for period in periods
            if period.key in dealt and (design.paired or same_period(period, dealt[period.key]))
        }
    return keys


def shares_periods(closed: Design, still_open: Sequence[Design]) -> bool:
    """Withhold all of such a deck, since a gap would say which report had come round again."""
    cards = (*closed.deck, *closed.practice)
    return any(
        dealt_in(still_open, source, [card.period for card in cards if card.source == source])
        for source in SOURCES
    )


def would_tell(closed: Design, expert_id: int) -> bool:
    """Whether its key gives away part of a deck on which this expert can still change a call."""
    judging = Seat.objects.filter(expert=expert_id, handed_in_at=None, excluded_because="")
    return shares_periods(closed, open_designs(judging.values_list("round", flat=True)))
