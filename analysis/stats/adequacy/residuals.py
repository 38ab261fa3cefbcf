"""Patterns in the residuals of a line. They are taken in order of x, so row order plays no part."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
from scipy import special

from analysis.stats.adequacy.design_points import DesignPoints
from analysis.stats.adequacy.regression import Polynomial, f_test
from analysis.stats.comparison.assumptions import normality_p_value
from analysis.stats.holm import holm
from analysis.stats.independence import check_independence
from analysis.stats.samples import Floats, is_constant

FEWEST_FOR_SPREAD = 5

Pattern = Literal["trend", "clustering", "oscillation", "unequal spread", "not normal"]


@dataclass(frozen=True)
class PatternTest:
    name: Pattern
    p_value: float
    p_holm: float
    found: bool


def residual_patterns(
    x: Floats, residuals: Floats, points: DesignPoints, alpha: float
) -> tuple[PatternTest, ...]:
    """The tests that the data are enough for, with Holm's adjustment across them."""
    tests: dict[Pattern, float | None] = {"trend": bend_p_value(x, residuals, points.count)}
    # Standardised, so that a point with many replicates weighs as much as one with few.
    if runs := check_independence(points.means * np.sqrt(points.sizes)).runs:
        tests["clustering" if runs.runs <= runs.expected else "oscillation"] = runs.p_value
    tests["unequal spread"] = _unequal_spread_p_value(x, residuals)
    tests["not normal"] = normality_p_value(residuals)
    made = {name: p for name, p in tests.items() if p is not None}
    adjusted = holm(list(made.values()))
    return tuple(
        PatternTest(name, p, p_holm, p_holm <= alpha)
        for (name, p), p_holm in zip(made.items(), adjusted, strict=True)
    )


def bend_p_value(x: Floats, residuals: Floats, distinct: int) -> float | None:
    """F-test of a squared term. A line's residuals have no straight trend, so look for a bend."""
    if distinct < 3 or x.size < 4:
        return None
    curve = Polynomial(x, residuals, degree=2)
    return f_test(float(curve.fitted @ curve.fitted), 1, curve.sse, curve.df).p_value if curve.sse else 0.0


def _unequal_spread_p_value(x: Floats, residuals: Floats) -> float | None:
    """Koenker's form of the Breusch-Pagan test."""
    squares = (residuals / np.abs(residuals).max()) ** 2
    if x.size < FEWEST_FOR_SPREAD or is_constant(squares, scale=1e3):
        return None
    return float(special.chdtrc(1, x.size * np.corrcoef(x, squares)[0, 1] ** 2))
