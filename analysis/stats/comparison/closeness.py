"""The textbook interval rule (Banks, Carson, Nelson and Nicol)."""

from dataclasses import dataclass
from typing import Literal

from analysis.stats.comparison.estimate import Interval
from analysis.stats.tolerance import Tolerance

Decision = Literal["accept", "refine", "more-runs"]


@dataclass(frozen=True)
class Closeness:
    best_case: float
    worst_case: float
    decision: Decision | None  # None without a tolerance


def closeness(interval: Interval, tolerance: Tolerance | None) -> Closeness:
    """The least and greatest error that the interval allows, and what to do about it."""
    low, high = interval.low, interval.high
    decision: Decision | None
    if tolerance is None:
        decision = None
    elif tolerance.holds(low) and tolerance.holds(high):
        decision = "accept"
    elif high < tolerance.low or low > tolerance.high:
        decision = "refine"
    else:
        decision = "more-runs"
    return Closeness(max(0.0, low, -high), max(abs(low), abs(high)), decision)
