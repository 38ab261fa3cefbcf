"""The accuracy line (after Sony and Mariappan): is y against x the line y = x?"""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from analysis.errors import InputError
from analysis.stats.adequacy.design_points import DesignPoints
from analysis.stats.adequacy.lack_of_fit import LackOfFit, lack_of_fit
from analysis.stats.adequacy.regression import FTest, Polynomial, f_test, require_scatter
from analysis.stats.adequacy.residuals import PatternTest, residual_patterns
from analysis.stats.comparison.estimate import Estimate
from analysis.stats.comparison.t_test import t_test
from analysis.stats.samples import Floats

LEAST_R_SQUARED = 0.8

StepName = Literal["line", "regression", "residuals", "r-squared", "lack-of-fit"]


@dataclass(frozen=True)
class Coefficient:
    estimate: float
    se: float
    expected: float
    statistic: float
    p_value: float


@dataclass(frozen=True)
class Anova:
    """Sums of squares."""

    regression: float
    residual: float
    total: float


@dataclass(frozen=True)
class Step:
    name: StepName
    passed: bool | None  # None when the data do not allow it


@dataclass(frozen=True)
class AccuracyLine:
    steps: tuple[Step, ...]
    intercept: Coefficient
    slope: Coefficient
    joint: FTest
    regression: FTest
    anova: Anova
    patterns: tuple[PatternTest, ...]
    r_squared: float
    lack_of_fit: LackOfFit | None
    design_points: int


def accuracy_line(x: Floats, y: Floats, alpha: float = 0.05) -> AccuracyLine:
    """`x` is the side without noise, and must vary."""
    scale = float(max(np.abs(x).max(), np.abs(y).max()))
    # Fitting y − x keeps the digits that matter when the two agree closely.
    fit = Polynomial(x, y - x)
    points = DesignPoints(x, fit.residuals, scale)
    require_scatter(fit, scale)
    if points.replicated and not points.pure_error:
        raise InputError(
            "The replicates at each design point are identical, so they are not separate runs. "
            "Give each run its own seed, or keep one row for each point."
        )
    sxx = float(np.sum((x - x.mean()) ** 2))
    intercept = _coefficient(Estimate(fit.value(0), fit.standard_error(0), fit.df), expected=0)
    slope = _coefficient(Estimate(fit.slope, (fit.sse / fit.df / sxx) ** 0.5, fit.df), expected=1)
    joint = f_test(float(fit.fitted @ fit.fitted), 2, fit.sse, fit.df)
    explained = slope.estimate**2 * sxx
    regression = f_test(explained, 1, fit.sse, fit.df)
    r_squared = explained / (explained + fit.sse)
    patterns = residual_patterns(x, fit.residuals, points, alpha)
    misfit = lack_of_fit(points)
    steps = (
        Step("line", min(intercept.p_value, slope.p_value, joint.p_value) > alpha),
        Step("regression", regression.p_value <= alpha),
        Step("residuals", not any(test.found for test in patterns) if patterns else None),
        Step("r-squared", r_squared >= LEAST_R_SQUARED),
        Step("lack-of-fit", misfit.p_value > alpha if misfit else None),
    )
    anova = Anova(explained, fit.sse, explained + fit.sse)
    return AccuracyLine(
        steps, intercept, slope, joint, regression, anova, patterns, r_squared, misfit, points.count
    )


def _coefficient(departure: Estimate, expected: float) -> Coefficient:
    test = t_test(departure)
    return Coefficient(expected + departure.difference, departure.se, expected, test.statistic, test.p_value)
