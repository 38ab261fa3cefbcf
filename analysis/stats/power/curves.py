"""OC curves, and the builder's and user's risk curves."""

from dataclasses import dataclass

import numpy as np

from analysis.stats.power.design import Precision
from analysis.stats.power.range_test import pass_chance
from analysis.stats.power.t_test import Alternative, detectable_difference, t_test_power
from analysis.stats.tolerance import Tolerance

POINTS = 41


@dataclass(frozen=True)
class RiskCurves:
    """`acceptance` is the OC curve. With a tolerance, the builder's risk is 1 − OC inside it and the
    user's risk is OC outside it; each is None elsewhere, and both are given at the two edges."""

    differences: tuple[float, ...]
    acceptance: tuple[float, ...]
    builder: tuple[float | None, ...] = ()
    user: tuple[float | None, ...] = ()


def t_test_curve(
    precision: Precision, alpha: float = 0.05, alternative: Alternative = "two-sided"
) -> RiskCurves:
    """The chance that the t-test finds no difference, against the true difference.

    Args:
        precision: The standard error and its degrees of freedom, from `Design.precision(runs)`.
        alpha: The risk of failing a valid model.
        alternative: "two-sided", "greater" or "less".

    Returns:
        `RiskCurves`: for each of its `differences`, the `acceptance` and the `builder` and `user` risks.

    Example:
        >>> curve = simval.t_test_curve(simval.Design(sd=1).precision(runs=10))
        >>> round(max(curve.acceptance), 2)
        0.95
    """
    reach = detectable_difference(precision, 0.995, alpha, alternative)
    differences = np.linspace(-reach, reach, 2 * POINTS - 1)
    acceptance = 1 - t_test_power(differences, precision, alpha, alternative)
    return RiskCurves(tuple(differences.tolist()), tuple(acceptance.tolist()))


def range_test_curves(precision: Precision, tolerance: Tolerance, beta: float = 0.05) -> RiskCurves:
    """The chance that the range test passes the model, and both risks, against the true difference.

    Args:
        precision: The standard error and its degrees of freedom, from `Design.precision(runs)`.
        tolerance: The error that would not matter, in the measure's unit.
        beta: The risk of passing an invalid model.

    Returns:
        `RiskCurves`: for each of its `differences`, the `acceptance` and the `builder` and `user` risks.

    Example:
        >>> precision = simval.Design(sd=1).precision(runs=20)
        >>> max(simval.range_test_curves(precision, simval.Tolerance.within(1)).acceptance) > 0.9
        True
    """
    low, high = tolerance.low, tolerance.high
    beyond = np.linspace(0, (high - low) / 2, POINTS // 2)[1:]
    differences = np.concatenate([low - beyond[::-1], np.linspace(low, high, POINTS), high + beyond]).tolist()
    acceptance = pass_chance(differences, precision, tolerance, beta).tolist()
    points = list(zip(differences, acceptance, strict=True))
    return RiskCurves(
        tuple(differences),
        tuple(acceptance),
        builder=tuple(1 - chance if low <= at <= high else None for at, chance in points),
        user=tuple(None if low < at < high else chance for at, chance in points),
    )
