"""Least squares, as the adequacy tests need it."""

from dataclasses import dataclass

import numpy as np
from scipy import special

from analysis.errors import InputError
from analysis.stats.samples import Floats, is_constant


@dataclass(frozen=True)
class FTest:
    statistic: float
    df: tuple[int, int]
    p_value: float


def f_test(explained: float, df: int, residual: float, residual_df: int) -> FTest:
    """From two sums of squares and their degrees of freedom."""
    statistic = (max(0.0, explained) / df) / (residual / residual_df)
    return FTest(statistic, (df, residual_df), float(special.fdtrc(df, residual_df, statistic)))


class Polynomial:
    """A least-squares line (degree 1) or parabola (degree 2). It centres and scales x, for accuracy."""

    def __init__(self, x: Floats, y: Floats, degree: int = 1) -> None:
        self._centre, self._width, self._terms = float(x.mean()), float(np.ptp(x)), degree + 1
        self._q, self._r = np.linalg.qr(self._powers(x))
        self._effects = self._q.T @ y
        self.fitted: Floats = self._q @ self._effects
        self.residuals: Floats = y - self.fitted
        self.sse = float(self.residuals @ self.residuals)
        self.df = x.size - self._terms

    @property
    def slope(self) -> float:
        """Of a line."""
        return float(self._effects[1] / self._r[1, 1] / self._width)

    def value(self, at: float) -> float:
        return float(self._loadings(at) @ self._effects)

    def standard_error(self, at: float) -> float:
        """Of the fitted value, if the scatter is equal everywhere."""
        return float(np.linalg.norm(self._loadings(at)) * np.sqrt(self.sse / self.df))

    def robust_standard_error(self, at: float) -> float:
        """Of the fitted value, if it is not (HC3). A row that the fit is forced through adds nothing."""
        freedom = 1 - np.sum(self._q**2, axis=1)
        inflated = np.divide(self.residuals, freedom, out=np.zeros_like(freedom), where=freedom > 1e-9)
        return float(np.linalg.norm((self._q @ self._loadings(at)) * inflated))

    def _powers(self, x: Floats) -> Floats:
        return np.vander((x - self._centre) / self._width, self._terms, increasing=True).astype(np.float64)

    def _loadings(self, at: float) -> Floats:
        return np.asarray(np.linalg.solve(self._r.T, self._powers(np.array([at]))[0]), dtype=np.float64)


def require_scatter(fit: Polynomial, scale: float) -> None:
    """`scale` is the size of the values that were fitted."""
    if is_constant(fit.residuals, scale):
        raise InputError(
            "The points lie exactly on a line or curve, so there is no scatter to test against. "
            "Check that both columns vary, and that one is not a copy of the other or worked out from it."
        )
