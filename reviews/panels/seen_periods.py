"""Which periods experts have met before. A report that comes round again must be real, so it is no test."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

import msgspec
from django.db.models import Q

from analysis.stats.turing.judgments import Source
from analysis.tables.recipe import PeriodData
from reviews.models import Expert, Review, ReviewSeat, Round, Seal
from reviews.records.review_snapshot import ReviewSnapshot


class _Met(msgspec.Struct):
    source: Source
    period: PeriodData


class SeenPeriods:
    """Every period that a link of these experts has led to, whether or not they looked."""

    def __init__(self, experts: Sequence[Expert]) -> None:
        self._met: defaultdict[tuple[Source, str], list[PeriodData]] = defaultdict(list)
        for met in _met_in_rounds(experts):
            self._met[met.source, met.period.key].append(met.period)
        # Whoever has seen a paired period's simulated report can tell its real one too, as the other one.
        self._paired_keys: set[str] = set()
        for showing in _shown_in_reviews(experts):
            for period in showing.periods:
                self._met["simulated", period.key].append(period)
                if showing.paired:
                    self._paired_keys.add(period.key)

    def among(self, source: Source, periods: Iterable[PeriodData]) -> tuple[str, ...]:
        """The keys of those that were met, even through another upload of the same data."""
        return tuple(
            period.key
            for period in periods
            if period.key in self._paired_keys
            or any(same_period(period, met) for met in self._met.get((source, period.key), ()))
        )


def _met_in_rounds(experts: Sequence[Expert]) -> Iterator[_Met]:
    sealed = Seal.objects.filter(round__seats__expert__in=experts).values("pk")
    for design in Seal.objects.filter(pk__in=sealed).values_list("design", flat=True):
        yield from msgspec.convert(design["deck"] + design["practice"], list[_Met])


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
