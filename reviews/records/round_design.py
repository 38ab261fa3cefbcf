"""Everything that opening a round freezes. It is stored, and goes into evidence bundles."""

from msgspec import Struct

from analysis.jsonable import fingerprint
from analysis.provenance import Provenance
from analysis.stats.turing.judgments import Source
from analysis.tables.recipe import PeriodData
from reviews.records.report import Report
from reviews.records.style import Style

# How used each period already is, by source and key. Unused periods are left out.
Wear = dict[Source, dict[str, int]]
MET_BY_OTHERS, MET_BY_PANEL = 1, 2


class Card(Struct, frozen=True):
    """A report with its key."""

    number: int
    source: Source
    period: PeriodData
    report: Report


class AcceptedFlag(Struct, frozen=True):
    text: str
    reason: str


class Design(Struct, frozen=True):
    version: str
    alpha: float
    margin: float
    split_disclosed: bool
    briefing: str
    paired: bool
    seed: str
    style: Style
    datasets: dict[Source, Provenance]
    # What the draw put last. None where another round was open, whose deck this would give away.
    wear: Wear | None
    flags: tuple[AcceptedFlag, ...]
    deck: tuple[Card, ...]
    practice: tuple[Card, ...]

    def key(self) -> dict[int, Source]:
        return {card.number: card.source for card in self.deck}


def sealed_fingerprint(salt: str, stored_design: object) -> str:
    """Salted, since otherwise someone with the data could try keys until the fingerprint matched."""
    return fingerprint([salt, stored_design])
