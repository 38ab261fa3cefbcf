"""One verdict over several measures."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Protocol

from analysis.errors import InputError
from analysis.stats.comparison.basis import Basis
from analysis.stats.comparison.edges import settle_comparison
from analysis.stats.comparison.estimate import Interval
from analysis.stats.comparison.range_test import Verdict
from analysis.stats.comparison.result import Comparison
from analysis.stats.power.settlement import Settlement
from analysis.stats.tolerance import Tolerance


class Judged(Protocol):
    @property
    def verdict(self) -> Verdict: ...
    @property
    def p_inadequate(self) -> float: ...


@dataclass(frozen=True)
class MeasureVerdict:
    """A measure that could not be tested is inconclusive, with None for its figures."""

    name: str
    verdict: Verdict  # taken alone
    fails_overall: bool = False  # still inadequate with alpha / k
    p_inadequate: float | None = None
    difference: float | None = None
    interval: Interval | None = None  # the range test's, or without a tolerance the t-test's
    tolerance: Tolerance | None = None
    settlement: Settlement | None = None  # when it is what leaves the overall verdict open
    paired: bool = False


@dataclass(frozen=True)
class Overall:
    verdict: Verdict
    alpha: float
    alpha_each: float
    measures: tuple[MeasureVerdict, ...]


def joint_verdict(parts: Sequence[Judged | None], alpha: float) -> Verdict:
    """Adequate when all k parts are; inadequate when one still is with alpha / k. None is an untested part.

    Beta needs no dividing: an invalid model passes only if its invalid part does.
    """
    if any(part and part.p_inadequate <= alpha / len(parts) for part in parts):
        return "inadequate"
    return "adequate" if all(part and part.verdict == "adequate" for part in parts) else "inconclusive"


def overall_verdict(comparisons: Mapping[str, Comparison | None]) -> Overall:
    """One verdict over several measures. Where their alphas differ, the smallest is shared out.

    Args:
        comparisons: Those of the primary measures, by name. None stands for one that could not be tested, and
            bars a pass.

    Returns:
        An `Overall`: its `verdict`, and each measure's standing in `measures`.

    Example:
        >>> criteria = simval.Criteria(simval.Tolerance.within(1))
        >>> wait = simval.compare_one_sample([4.1, 4.4, 4.2], 4.3, criteria)
        >>> simval.overall_verdict({"wait": wait, "served": None}).verdict
        'inconclusive'
    """
    if not comparisons:
        raise InputError("There are no primary measures to give a verdict on.")
    alpha = min((each.criteria.alpha for each in comparisons.values() if each), default=0.05)
    verdict, share = joint_verdict(list(comparisons.values()), alpha), alpha / len(comparisons)
    measures = (
        _measure(name, each, share, verdict) if each else MeasureVerdict(name, "inconclusive")
        for name, each in comparisons.items()
    )
    return Overall(verdict, alpha, share, tuple(measures))


def _measure(name: str, result: Comparison, share: float, overall: Verdict) -> MeasureVerdict:
    settlement = None
    if overall == "inconclusive" and result.verdict != "adequate":
        basis = Basis(result.design, result.simulated, result.real, result.differences)
        settlement = settle_comparison(basis, result.criteria.tolerance, share, result.criteria.beta)
    return MeasureVerdict(
        name,
        result.verdict,
        fails_overall=result.p_inadequate <= share,
        p_inadequate=result.p_inadequate,
        difference=result.difference,
        interval=result.range_test.deciding_interval if result.range_test else result.interval,
        tolerance=result.tolerance,
        settlement=settlement,
        paired=result.method == "paired",
    )
