"""Is there any difference at all?"""

from dataclasses import dataclass

from analysis.stats.comparison.estimate import Estimate
from analysis.stats.power.t_test import Alternative, critical_value


@dataclass(frozen=True)
class TTest:
    statistic: float
    df: float
    p_value: float
    critical_value: float  # negative when the alternative is "less"
    alternative: Alternative
    rejects: bool


def t_test(estimate: Estimate, alpha: float = 0.05, alternative: Alternative = "two-sided") -> TTest:
    """Tests that the difference is 0."""
    critical = critical_value(estimate.df, alpha, alternative)
    above, below = estimate.p_above(0), estimate.p_below(0)
    p_value = {"two-sided": 2 * min(above, below), "greater": above, "less": below}[alternative]
    signed = -critical if alternative == "less" else critical
    return TTest(
        estimate.difference / estimate.se, estimate.df, p_value, signed, alternative, p_value <= alpha
    )
