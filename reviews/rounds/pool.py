"""What a draft's deck would be drawn from."""

from dataclasses import dataclass
from functools import cached_property

from analysis.models import Dataset
from analysis.stats.turing.judgments import SOURCES, Source
from analysis.tables.run_keys import against
from reviews.models import Expert, Round
from reviews.panels.seen_periods import SeenPeriods
from reviews.records.round_design import MET_BY_OTHERS, MET_BY_PANEL, Wear
from reviews.records.style import Style
from reviews.rounds import practice
from reviews.rounds.controls import Alterer
from reviews.rounds.dealing import Stock


@dataclass(frozen=True)
class Pool:
    style: Style
    datasets: dict[Source, Dataset]
    stock: Stock
    wear: Wear
    in_open_decks: dict[Source, set[str]]  # these cannot be practice reports, which are labelled
    primary_measures: tuple[str, ...]  # of those on the report

    @cached_property
    def alterer(self) -> Alterer:
        return Alterer(self.style, self.primary_measures, self.stock.periods["real"])


def pool_of(round: Round, datasets: dict[Source, Dataset], style: Style, panel: list[Expert]) -> Pool:
    stock = stock_of(datasets["real"], datasets["simulated"], paired=round.version.paired)
    primary = set(round.study.measures.filter(primary=True).values_list("key", flat=True))
    return Pool(
        style=style,
        datasets=datasets,
        stock=stock,
        wear=_wear(round, panel, stock),
        in_open_decks=practice.barred_names(round, stock),
        primary_measures=tuple(key for key in style.measures if key in primary),
    )


def stock_of(real: Dataset, output: Dataset, *, paired: bool) -> Stock:
    real_periods = real.periods()
    return Stock(real_periods, against(output.periods(), real_periods), paired=paired)


def _wear(round: Round, panel: list[Expert], stock: Stock) -> Wear:
    """Other panels count a little, since the key of their round may be in print while this one is open."""
    wear: Wear = {source: {} for source in SOURCES}
    for level, experts in (MET_BY_OTHERS, list(round.study.experts.all())), (MET_BY_PANEL, panel):
        seen = SeenPeriods(experts)
        for source in SOURCES:
            for period in stock.periods[source]:
                if seen.includes(source, period):
                    wear[source][stock.name_of(period)] = level
    return wear
