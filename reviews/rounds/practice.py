"""Practice reports are labelled, so they must come from outside every deck that is still open."""

from collections.abc import Mapping, Sequence

from analysis.stats.turing.judgments import SOURCES, Source
from analysis.tables.recipe import PeriodData
from reviews.models import Round
from reviews.rounds.draw import shared_keys
from reviews.rounds.overlap import dealt_in, open_designs

WOULD_TELL = (
    "Practice reports are labelled, and too few periods lie outside the deck of a round that is still open. "
    "Do without practice reports, make the deck smaller, or close that round first."
)


def barred_keys(round: Round, periods: dict[Source, dict[str, PeriodData]]) -> dict[Source, set[str]]:
    designs = open_designs(round.study.rounds.values_list("pk", flat=True)) if round.practice_count else []
    return {source: dealt_in(designs, source, list(periods[source].values())) for source in SOURCES}


def runs_short(round: Round, keys: Mapping[Source, Sequence[str]], barred: dict[Source, set[str]]) -> bool:
    """Supposing that the round's own deck takes none of the barred periods."""
    if round.version.paired:
        free = shared_keys(keys) - barred["real"] - barred["simulated"]
        return any(barred.values()) and len(free) < round.size + 2 * round.practice_count
    return any(
        barred[source] and len(keys[source]) - len(barred[source]) < wanted + round.practice_count
        for source, wanted in zip(SOURCES, (round.real_count, round.simulated_count), strict=True)
    )
