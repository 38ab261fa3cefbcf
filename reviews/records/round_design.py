"""Everything that opening a round freezes. It is stored, and goes into evidence bundles."""

from msgspec import Struct
from msgspec.structs import replace

from analysis.jsonable import fingerprint
from analysis.provenance import Provenance
from analysis.stats.turing.judgments import Origin, Source
from analysis.tables.recipe import PeriodData
from reviews.records.report import Report
from reviews.records.style import Style

# How used each period already is, by source and key. Unused periods are left out.
Wear = dict[Source, dict[str, int]]
MET_BY_OTHERS, MET_BY_PANEL = 1, 2


class Alteration(Struct, frozen=True):
    """What makes a control of a period."""

    source: Source  # of the period
    measure: str
    value: float  # shown in place of the period's own

    def applied_to(self, period: PeriodData) -> PeriodData:
        return replace(period, values=period.values | {self.measure: self.value})


class Card(Struct, frozen=True, omit_defaults=True):
    """A report with its key."""

    number: int
    source: Origin
    period: PeriodData  # as the data have it
    report: Report
    alteration: Alteration | None = None  # of a control

    @property
    def drawn_from(self) -> Source:
        """The data that its period is in. A control has one too."""
        if self.alteration:
            return self.alteration.source
        return "real" if self.source == "real" else "simulated"

    @property
    def period_text(self) -> str:
        """For members, once the key is out. Experts never see it."""
        period = self.period
        return f"{period.period}, run {period.run}" if period.run else period.key

    @property
    def shown(self) -> PeriodData:
        return self.alteration.applied_to(self.period) if self.alteration else self.period


class AcceptedFlag(Struct, frozen=True):
    text: str
    reason: str


class Design(Struct, frozen=True, omit_defaults=True):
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
    by_period: bool = False  # the runs of a period were dealt as one. The first release knew only keys
    control_measures: tuple[str, ...] = ()  # those that a control could have altered

    def key(self) -> dict[int, Origin]:
        return {card.number: card.source for card in self.deck}

    def altered_figure(self, card: Card) -> tuple[str, str, str] | None:
        """Of a control: the measure's label, the figure in the data, and the one that was shown."""
        if card.alteration is None:
            return None
        key = card.alteration.measure
        form = self.style.measures[key]
        return form.label, form.text(card.period.values.get(key)), form.text(card.alteration.value)


def sealed_fingerprint(salt: str, stored_design: object) -> str:
    """Salted, since otherwise someone with the data could try keys until the fingerprint matched."""
    return fingerprint([salt, stored_design])
