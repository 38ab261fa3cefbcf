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
    return range_test_at_edges(estimate, estimate, tolerance, alpha, beta)


def range_test_at_edges(
    at_low: Estimate, at_high: Estimate, tolerance: Tolerance, alpha: float, beta: float
) -> RangeTest:
    """For one difference whose standard error is not the same against the two edges."""
    p_inside = max(at_low.p_above(tolerance.low), at_high.p_below(tolerance.high))
    too_low, too_high = at_low.p_below(tolerance.low), at_high.p_above(tolerance.high)
    p_outside, nearer = (too_low, at_low) if too_low < too_high else (too_high, at_high)
    verdict: Verdict = (
        "adequate" if p_inside <= beta else "inadequate" if p_outside <= alpha else "inconclusive"
    )
    to_pass = Interval(at_low.interval(beta).low, at_high.interval(beta).high, 1 - 2 * beta)
    return RangeTest(verdict, p_inside, p_outside, to_pass, nearer.interval(alpha))
