"""Kleijnen's test, for when both sides are noisy: equal means and equal variances, jointly."""

from dataclasses import dataclass

import numpy as np

from analysis.errors import InputError
from analysis.stats.adequacy.design_points import DesignPoints
from analysis.stats.adequacy.regression import Polynomial, f_test, require_scatter
from analysis.stats.adequacy.residuals import PatternTest, residual_patterns
from analysis.stats.samples import Floats, is_constant


@dataclass(frozen=True)
class Kleijnen:
    statistic: float
    df: tuple[int, int]
    p_value: float
    intercept: float
    slope: float  # above 0 when the simulated values vary more than the reference
    logs: bool
    patterns: tuple[PatternTest, ...]


def kleijnen_test(
    simulated: Floats, reference: Floats, *, logs: bool = False, alpha: float = 0.05, runs: Floats | int = 1
) -> Kleijnen:
    """Regresses the differences on the sums, and tests that both coefficients are 0.

    `runs` is how many runs each simulated value is the mean of: with `logs`, their geometric mean.
    """
    sums, differences = sums_and_differences(simulated, reference, logs, runs)
    # A log carries its value's relative noise as absolute noise, however near 0 the log is.
    scale = float(np.max(np.abs(sums) + np.abs(differences))) + logs
    if is_constant(sums, scale):
        raise InputError("Simulated plus reference is the same in every row, so no line can be fitted.")
    fit = Polynomial(sums, differences)
    require_scatter(fit, scale)
    test = f_test(float(fit.fitted @ fit.fitted), 2, fit.sse, fit.df)
    patterns = residual_patterns(sums, fit.residuals, DesignPoints(sums, fit.residuals, scale), alpha)
    return Kleijnen(test.statistic, test.df, test.p_value, fit.value(0), fit.slope, logs, patterns)


def sums_and_differences(
    simulated: Floats, reference: Floats, logs: bool, runs: Floats | int = 1
) -> tuple[Floats, Floats]:
    """The sum weights each side by its number of values, so that a valid model's differences do not slope."""
    if logs:
        simulated, reference = logs_of(simulated, "simulated"), logs_of(reference, "reference")
    return 2 * (runs * simulated + reference) / (runs + 1), simulated - reference


def logs_of(values: Floats, side: str) -> Floats:
    if (unfit := values[values <= 0]).size:
        raise InputError(
            f"Logs need values above 0, and the {side} values include {unfit[0]:g} "
            f"({unfit.size:,} at or below 0 in all). Test without logs."
        )
    return np.log(values)
