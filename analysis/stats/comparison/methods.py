"""Compare a model's output with the real system. Each takes one value a period; NaN or None is a blank."""

from numpy.typing import ArrayLike

from analysis.stats.comparison.basis import paired_basis, single_value_basis, welch_basis
from analysis.stats.comparison.criteria import Criteria
from analysis.stats.comparison.pairing import Keys
from analysis.stats.comparison.result import Comparison, complete

NO_TOLERANCE = Criteria()


def compare_one_sample(simulated: ArrayLike, target: float, criteria: Criteria = NO_TOLERANCE) -> Comparison:
    """Compares runs with a constant that is known without error, such as an analytic value.

    Args:
        simulated: One value for each run. Blanks are left out.
        target: The constant.
        criteria: The tolerance and the two risks. Without a tolerance the model cannot pass.

    Returns:
        A `Comparison`: its `verdict` ("adequate", "inadequate" or "inconclusive"), `difference` (simulated
        minus real), `interval` and `t_test`.

    Example:
        >>> waits = [2.79, 1.12, 2.24, 3.45, 3.13, 2.38]
        >>> result = simval.compare_one_sample(waits, 4.3, simval.Criteria(simval.Tolerance.within(1)))
        >>> result.verdict, round(result.difference, 2)
        ('inadequate', -1.78)
    """
    return complete(single_value_basis(simulated, target, "one-sample", criteria.unseen_risk), criteria)


def compare_one_period(
    simulated: ArrayLike, observed: float, criteria: Criteria = NO_TOLERANCE
) -> Comparison:
    """Compares runs with one observed period, which is taken to vary as much as a simulated one does.

    Args:
        simulated: One value for each run. Blanks are left out.
        observed: That period's value.
        criteria: The tolerance and the two risks. Without a tolerance the model cannot pass.

    Returns:
        A `Comparison`: its `verdict` ("adequate", "inadequate" or "inconclusive"), `difference` (simulated
        minus real), `interval` and `t_test`.

    Example:
        >>> waits = [2.79, 1.12, 2.24, 3.45, 3.13, 2.38]
        >>> simval.compare_one_period(waits, 4.3).verdict
        'inconclusive'
    """
    return complete(single_value_basis(simulated, observed, "one-period", criteria.unseen_risk), criteria)


def compare_welch(simulated: ArrayLike, real: ArrayLike, criteria: Criteria = NO_TOLERANCE) -> Comparison:
    """Compares runs with real periods that are independent of them and of each other.

    The two spreads may differ. For consecutive periods or runs of several, use `validate`.

    Args:
        simulated: One value for each run. Blanks are left out.
        real: One value for each real period.
        criteria: The tolerance and the two risks. Without a tolerance the model cannot pass.

    Returns:
        A `Comparison`: its `verdict` ("adequate", "inadequate" or "inconclusive"), `difference` (simulated
        minus real), `interval` and `t_test`.

    Example:
        >>> simval.compare_welch([5, 7, 6, 6], [4, 6, 5, 5]).difference
        1.0
    """
    return complete(welch_basis(simulated, real, criteria.unseen_risk), criteria)


def compare_paired(
    simulated: ArrayLike,
    real: ArrayLike,
    criteria: Criteria = NO_TOLERANCE,
    *,
    simulated_keys: Keys | None = None,
    real_keys: Keys | None = None,
) -> Comparison:
    """Compares runs with the real periods whose inputs drove them: joined on the keys, or else by position.

    Args:
        simulated: One value for each period.
        real: The real value of each period.
        criteria: The tolerance and the two risks. Without a tolerance the model cannot pass.
        simulated_keys: The period of each simulated value.
        real_keys: The period of each real value.

    Returns:
        A `Comparison`: its `verdict` ("adequate", "inadequate" or "inconclusive"), `difference` (simulated
        minus real), `interval` and `t_test`.

    Example:
        >>> simval.compare_paired([12, 21, 33, 42], [10, 20, 30, 40]).difference
        2.0
    """
    return complete(paired_basis(simulated, real, simulated_keys, real_keys, criteria.unseen_risk), criteria)
