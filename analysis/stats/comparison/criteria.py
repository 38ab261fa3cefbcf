"""What is settled before the data are seen, and the verdict that follows from it."""

from dataclasses import dataclass

from analysis.errors import InputError
from analysis.stats.comparison.basis import Basis
from analysis.stats.comparison.edges import edge_estimates
from analysis.stats.comparison.range_test import RangeTest, Verdict, range_test_at_edges
from analysis.stats.comparison.t_test import TTest, t_test
from analysis.stats.power.t_test import Alternative
from analysis.stats.samples import require_risk
from analysis.stats.tolerance import Tolerance


@dataclass(frozen=True)
class Criteria:
    """What a comparison must show for a pass, and at what risks.

    Args:
        tolerance: The error that would not matter. Without one the model cannot pass.
        alpha: The risk of failing a valid model.
        beta: The risk of passing an invalid model.
        alternative: "two-sided", "greater" or "less". It applies to the t-test alone.
        seed: Drives the shape test when there are ties.
        counts_vary: Allows for events that a few unvarying counts may have missed. Without it they are exact.

    Example:
        >>> criteria = simval.Criteria(simval.Tolerance.within(1), beta=0.1)
        >>> simval.compare_one_sample([4.1, 4.4, 4.2, 4.5], 4.3, criteria).verdict
        'adequate'
    """

    tolerance: Tolerance | None = None
    alpha: float = 0.05
    beta: float = 0.05
    alternative: Alternative = "two-sided"
    seed: int = 0
    counts_vary: bool = True

    def __post_init__(self) -> None:
        require_risk(self.alpha, "Alpha")
        require_risk(self.beta, "Beta")
        if self.seed < 0:
            raise InputError(f"The seed must be a whole number, 0 or more, not {self.seed}.")

    @property
    def unseen_risk(self) -> float | None:
        """The risk at which unseen events are bounded, if they are allowed for."""
        return min(self.alpha, self.beta) if self.counts_vary else None


@dataclass(frozen=True)
class Ruling:
    verdict: Verdict
    p_inadequate: float  # the verdict is inadequate when this is at most alpha
    t_test: TTest
    range_test: RangeTest | None
    tolerance: Tolerance | None  # in the measure's unit


def rule(basis: Basis, criteria: Criteria) -> Ruling:
    """The range test decides where there is a tolerance. Without one, no model can pass."""
    test = t_test(basis.estimate, criteria.alpha, criteria.alternative)
    if criteria.tolerance is None:
        return Ruling("inadequate" if test.rejects else "inconclusive", test.p_value, test, None, None)
    tolerance = criteria.tolerance.in_units(basis.real.mean, basis.real.scale)
    at_low, at_high = edge_estimates(basis, criteria.tolerance)
    ranged = range_test_at_edges(at_low, at_high, tolerance, criteria.alpha, criteria.beta)
    return Ruling(ranged.verdict, ranged.p_outside, test, ranged, tolerance)
