"""From two sides' periods and a seed to a deck's cards. Opening a round and verifying one both come here."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass

from analysis.stats.turing.decks import Deck, Supply
from analysis.stats.turing.judgments import SOURCES, Origin, Source
from analysis.tables.recipe import PeriodData
from reviews.records.round_design import Alteration, Wear
from reviews.rounds.controls import Alterer
from reviews.rounds.draw import Pick, draw_deck, freshest_first, rank, shared_keys, wear_of_pairs


class Stock:
    """What can be dealt, by name. A matched period has one name for all its runs, so it is dealt once."""

    def __init__(self, real: Sequence[PeriodData], simulated: Sequence[PeriodData], *, paired: bool) -> None:
        self.paired = paired
        self.periods: dict[Source, Sequence[PeriodData]] = {"real": real, "simulated": simulated}
        self._runs: dict[Source, dict[str, list[PeriodData]]] = {"real": {}, "simulated": {}}
        for source in SOURCES:
            for period in self.periods[source]:
                self._runs[source].setdefault(self.name_of(period), []).append(period)

    def name_of(self, period: PeriodData) -> str:
        return period.period if self.paired else period.key

    def names(self) -> dict[Source, list[str]]:
        """Of what could be dealt: where periods are matched, only those that both sides have."""
        names = {source: list(self._runs[source]) for source in SOURCES}
        if not self.paired:
            return names
        shared = shared_keys(names)
        return {source: [name for name in names[source] if name in shared] for source in SOURCES}

    def dealable(self, source: Source) -> list[PeriodData]:
        return [period for name in self.names()[source] for period in self._runs[source][name]]

    def supply(self) -> Supply:
        names = self.names()
        return Supply(len(names["real"]), len(names["simulated"]), self.paired)

    def drawn(self, pick: Pick, seed: str) -> PeriodData:
        """One of its runs, at random."""
        source, name = pick
        return min(self._runs[source][name], key=lambda period: rank(seed, "run", period.key))


@dataclass(frozen=True)
class Dealt:
    source: Origin
    period: PeriodData
    alteration: Alteration | None = None

    @property
    def shown(self) -> PeriodData:
        return self.alteration.applied_to(self.period) if self.alteration else self.period


def deal(
    stock: Stock,
    deck: Deck,
    *,
    practice: int,
    wear: Wear,
    seed: str,
    alterer: Alterer,
    never_labelled: Mapping[Source, Collection[str]] | None = None,
) -> list[Dealt]:
    """The deck in shuffled order, and then the practice reports. `wear` and `never_labelled` go by name."""
    order = wear
    if not stock.paired:
        order = {"real": wear["real"], "simulated": _runs_in_turn(stock, wear["simulated"], seed)}
    picks, examples = draw_deck(
        stock.names(),
        {"real": deck.real, "simulated": deck.simulated},
        practice=practice,
        paired=stock.paired,
        wear=order,
        seed=seed,
        never_labelled=never_labelled,
    )
    spares = _spares(stock, {*picks, *examples}, order, seed)
    if not stock.paired:  # an unseen real period makes a better control than a simulated one that was seen
        spares.sort(key=lambda pick: wear[pick[0]].get(pick[1], 0))
    spares = spares[: deck.controls]
    bases = [(pick[0], stock.drawn(pick, seed)) for pick in spares]
    cards = {pick: Dealt(pick[0], stock.drawn(pick, seed)) for pick in picks + examples}
    for pick, (_, period), alteration in zip(spares, bases, alterer.alter(bases, seed), strict=True):
        cards[pick] = Dealt("control", period, alteration)
    # Controls are numbered by the very rule that numbers the rest.
    shuffled = sorted(picks + spares, key=lambda pick: rank(seed, "number", *pick))
    return [cards[pick] for pick in shuffled + examples]


def _runs_in_turn(stock: Stock, wear: Mapping[str, int], seed: str) -> dict[str, int]:
    """Wear that also puts each period's second run after every period's first.

    Two runs of one day can share its inputs, and an expert who met both would know them for simulated.
    """
    periods = {period.key: period.period for period in stock.periods["simulated"]}
    turns: defaultdict[str, int] = defaultdict(int)
    places = {}
    for key in freshest_first(periods, wear, seed, "run"):
        places[key] = wear.get(key, 0) * len(periods) + turns[periods[key]]
        turns[periods[key]] += 1
    return places


def _spares(stock: Stock, taken: set[Pick], wear: Wear, seed: str) -> list[Pick]:
    """Periods for controls, the model's first: real ones are scarce, and a panel can be shown each once."""
    names = stock.names()
    if stock.paired:
        free = set(names["simulated"]) - {name for _, name in taken}
        return [("simulated", name) for name in freshest_first(free, wear_of_pairs(wear), seed, "control")]
    spares: list[Pick] = []
    for source in reversed(SOURCES):
        ranked = freshest_first(names[source], wear[source], seed, "control")
        spares += [(source, name) for name in ranked if (source, name) not in taken]
    return spares
