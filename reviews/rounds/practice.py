"""Practice reports are labelled, so they must come from outside every deck that is still open."""

from analysis.stats.turing.judgments import SOURCES, Source
from reviews.models import Round
from reviews.panels.seen_periods import in_decks
from reviews.rounds.dealing import Stock
from reviews.rounds.overlap import open_designs

WOULD_TELL = (
    "Practice reports are labelled, and too few periods lie outside the deck of a round that is still open. "
    "Do without practice reports, make the deck smaller, or close that round first."
)


def barred_names(round: Round, stock: Stock) -> dict[Source, set[str]]:
    designs = open_designs(round.study.rounds.values_list("pk", flat=True)) if round.practice_count else []
    return {
        source: {stock.name_of(period) for period in in_decks(designs, source, stock.periods[source])}
        for source in SOURCES
    }


def runs_short(round: Round, stock: Stock, barred: dict[Source, set[str]]) -> bool:
    """Supposing that the round's own deck takes none of the barred periods."""
    names = stock.names()
    if stock.paired:
        free = set(names["real"]) - barred["real"] - barred["simulated"]
        needed = round.real_count + round.simulated_count + 2 * round.practice_count
        return any(barred.values()) and len(free) < needed
    return any(
        barred[source] and len(names[source]) - len(barred[source]) < wanted + round.practice_count
        for source, wanted in zip(SOURCES, (round.real_count, round.simulated_count), strict=True)
    )
