"""Which periods experts have met before. A report that comes round again must be real, so it is no test."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

import msgspec
from django.db.models import Q

from analysis.stats.turing.judgments import Source
from analysis.tables.recipe import PeriodData
from analysis.tables.run_keys import DATE
from reviews.models import Expert, Review, ReviewSeat, Round, Seal
from reviews.panels.seen_histories import histories_shown
from reviews.records.review_snapshot import ReviewSnapshot
from reviews.records.round_design import Alteration, Design


class _Met(msgspec.Struct):
    """A card without its report, which is most of its size."""

    source: str
    period: PeriodData
    alteration: Alteration | None = None


class _Recognisable:
    """Periods that have been shown, and whether another would be known from them."""

    def __init__(self) -> None:
        self._shown: defaultdict[tuple[str, str], list[PeriodData]] = defaultdict(list)
        # Whoever has seen one report of a matched period can tell the rest: the real one, and every run.
        self._matched: set[str] = set()

    def add(self, source: str, period: PeriodData, *, matched: bool) -> None:
        for name in _names(period):
            self._shown[source, name].append(period)
        if matched:
            self._matched |= _names(period)

    def includes(self, source: Source, period: PeriodData) -> bool:
        """Even through another upload of the same data, or another run of the same day."""
        if not self._matched.isdisjoint(_names(period)):
            return True
        shown = (other for name in _names(period) for other in self._shown.get((source, name), ()))
        return any(_gives_away(period, other) for other in shown)


class SeenPeriods(_Recognisable):
    """Every period that a link of these experts has led to, whether or not they looked."""

    def __init__(self, experts: Sequence[Expert]) -> None:
        super().__init__()
        for design in _designs_met(experts):
            for met in msgspec.convert(design["deck"] + design["practice"], list[_Met]):
                source = met.alteration.source if met.alteration else met.source
                self.add(source, met.period, matched=design["paired"] and bool(met.period.run))
        for showing in _shown_in_reviews(experts):
            for period in showing.periods:
                self.add("simulated", period, matched=showing.paired)
        for _, _, history in histories_shown(experts):
            self._matched.update(history.periods)

    def among(self, source: Source, periods: Iterable[PeriodData]) -> tuple[str, ...]:
        """The keys of those that were met."""
        return tuple(period.key for period in periods if self.includes(source, period))

    def gives_away(self, design: Design) -> bool:
        """Whether any of its reports could be told by memory."""
        if design.paired:  # whoever met a day as real knows any other report of that day to be simulated
            met = {name for source, name in self._shown if source == "real"}
            if any(card.period.period in met for card in design.deck):
                return True
        return any(self.includes(card.drawn_from, card.period) for card in design.deck)


def in_decks(
    designs: Iterable[Design], source: Source, periods: Iterable[PeriodData], *, matched: bool = True
) -> list[PeriodData]:
    """Those of the periods that, shown with their label, would give away a report of one of the decks.

    A matched deck rules out its periods in both sources and every run, so that what remains says nothing of
    how each was dealt. Without `matched`, the periods are not the real ones, though they may share keys.
    """
    dealt = _Recognisable()
    for design in designs:
        for card in design.deck:
            dealt.add(card.drawn_from, card.period, matched=design.paired and matched)
    return [period for period in periods if dealt.includes(source, period)]


def outside_decks(
    designs: Iterable[Design], periods: Iterable[PeriodData], *, matched: bool
) -> list[PeriodData]:
    """The simulated periods that can be shown openly while these decks are being judged."""
    every = list(periods)
    barred = {period.key for period in in_decks(designs, "simulated", every, matched=matched)}
    return [period for period in every if period.key not in barred]


def _names(period: PeriodData) -> set[str]:
    """Both, since a period frozen by the first release, or kept apart by a site, goes by its whole key."""
    return {period.key, period.period}


def _gives_away(one: PeriodData, other: PeriodData) -> bool:
    if one.key == other.key:
        return same_period(one, other)
    # Unmatched runs are unrelated, unless they replay a date, and it shows in their context or figures.
    if not (one.run and other.run and one.period == other.period and DATE.fullmatch(one.period)):
        return False
    return same_period(one, other) or (any(one.context.values()) and one.context == other.context)


def _designs_met(experts: Sequence[Expert]) -> Iterable[dict[str, Any]]:
    sealed = Seal.objects.filter(round__seats__expert__in=experts).values("pk")
    return Seal.objects.filter(pk__in=sealed).values_list("design", flat=True)


def _shown_in_reviews(experts: Sequence[Expert]) -> Iterator[ReviewSnapshot]:
    seated = Review.objects.filter(seats__expert__in=experts).values("pk")
    return (review.shown() for review in Review.objects.filter(pk__in=seated, opened_at__isnull=False))


def same_period(one: PeriodData, other: PeriodData) -> bool:
    """New data can reuse a key, so the figures must agree too. Half will do: some may be redefined."""
    shared = one.values.keys() & other.values.keys()
    return 2 * sum(one.values[key] == other.values[key] for key in shared) >= len(shared)


def reviewers_on(round: Round) -> list[Expert]:
    """Those of a round's panel who have been shown its version openly, or hold a link that would."""
    seats = ReviewSeat.objects.filter(review__version=round.version_id).filter(
        Q(revealed_at__isnull=False) | Q(review__state=Review.State.OPEN, revoked_at=None)
    )
    return list(Expert.objects.filter(seats__round=round, pk__in=seats.values("expert")))
