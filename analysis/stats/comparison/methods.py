"""Compare a model's output with the real system. Each takes one value a period; NaN or None is a blank."""

from numpy.typing import ArrayLike

from analysis.stats.comparison.basis import paired_basis, single_value_basis, welch_basis
from analysis.stats.comparison.criteria import Criteria
from analysis.stats.comparison.pairing import Keys
from analysis.stats.comparison.result import Comparison, complete

NO_TOLERANCE = Criteria()


def compare_one_sample(simulated: ArrayLike, target: float, criteria: Criteria = NO_TOLERANCE) -> Comparison:
    """Against a constant that is known without error, such as a long-run mean or an analytic value."""
    return complete(single_value_basis(simulated, target, "one-sample", criteria.unseen_risk), criteria)


def compare_one_period(
    simulated: ArrayLike, observed: float, criteria: Criteria = NO_TOLERANCE
) -> Comparison:
    """Against one observed period, which is taken to vary as much as a simulated one does."""
    return complete(single_value_basis(simulated, observed, "one-period", criteria.unseen_risk), criteria)


def compare_welch(simulated: ArrayLike, real: ArrayLike, criteria: Criteria = NO_TOLERANCE) -> Comparison:
    """Against real periods that are independent of the runs. The two spreads may differ."""
    return complete(welch_basis(simulated, real, criteria.unseen_risk), criteria)


def compare_paired(
    simulated: ArrayLike,
    real: ArrayLike,
    criteria: Criteria = NO_TOLERANCE,
    *,
    simulated_keys: Keys | None = None,
    real_keys: Keys | None = None,
) -> Comparison:
    """Against the real periods whose inputs drove the runs: joined on the keys, or else by position."""
    return complete(paired_basis(simulated, real, simulated_keys, real_keys, criteria.unseen_risk), criteria)
