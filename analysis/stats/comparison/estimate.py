"""An estimated difference, and the t distribution's intervals and tail areas around it."""

from dataclasses import dataclass

from scipy import special

from analysis.stats.power.design import Precision
from analysis.stats.power.t_test import upper_quantile


@dataclass(frozen=True)
class Interval:
    low: float
    high: float
    level: float


@dataclass(frozen=True)
class Estimate:
    difference: float
    se: float
    df: float

    @property
    def precision(self) -> Precision:
        return Precision(self.se, self.df)

    def interval(self, tail: float) -> Interval:
        """With `tail` left out at each end."""
        reach = upper_quantile(tail, self.df) * self.se
        return Interval(self.difference - reach, self.difference + reach, 1 - 2 * tail)

    def p_above(self, bound: float) -> float:
        """One-sided p-value: small when the difference is clearly above `bound`."""
        return float(special.stdtr(self.df, (bound - self.difference) / self.se))

    def p_below(self, bound: float) -> float:
        """One-sided p-value: small when the difference is clearly below `bound`."""
        return float(special.stdtr(self.df, (self.difference - bound) / self.se))
