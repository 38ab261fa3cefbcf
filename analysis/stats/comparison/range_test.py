"""Is the difference inside the tolerance? Tested in both directions, so that both risks are held."""

from dataclasses import dataclass
from typing import Literal

from analysis.stats.comparison.estimate import Estimate, Interval
from analysis.stats.tolerance import Tolerance

Verdict = Literal["adequate", "inadequate", "inconclusive"]


@dataclass(frozen=True)
class RangeTest:
    verdict: Verdict
    p_value: float  # the larger of the two one-sided tests': small when clearly inside
    p_outside: float  # against Sargent's hypothesis L ≤ D ≤ U: small when clearly outside
    pass_interval: Interval  # level 1 − 2 beta; adequate when inside the tolerance
    fail_interval: Interval  # level 1 − 2 alpha; inadequate when wholly outside it

    @property
    def deciding_interval(self) -> Interval:
        """The one for the verdict that the estimate leans towards."""
        return self.fail_interval if self.p_outside < 0.5 else self.pass_interval


def range_test(
    estimate: Estimate, tolerance: Tolerance, alpha: float = 0.05, beta: float = 0.05
) -> RangeTest:
    """`tolerance` is in the measure's unit."""
    p_inside = max(estimate.p_above(tolerance.low), estimate.p_below(tolerance.high))
    p_outside = min(estimate.p_below(tolerance.low), estimate.p_above(tolerance.high))
    verdict: Verdict = (
        "adequate" if p_inside <= beta else "inadequate" if p_outside <= alpha else "inconclusive"
    )
    return RangeTest(verdict, p_inside, p_outside, estimate.interval(beta), estimate.interval(alpha))
