"""Values that a fitted distribution would hardly ever give."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from analysis.stats.inputs.one_distribution import Fit
from analysis.stats.samples import Floats

MOST_LISTED = 50


@dataclass(frozen=True)
class Outlier:
    row: int
    value: float
    p_value: float  # that any value in a sample of this size lies so far out


@dataclass(frozen=True)
class Outliers:
    against: str  # the name of the fit
    count: int
    listed: tuple[Outlier, ...]  # the most extreme first


def find_outliers(values: Floats, rows: Sequence[int], fit: Fit, *, step: float, alpha: float) -> Outliers:
    """Values in either far tail, allowing for the size of the sample. Blanks (NaN) are passed over."""
    fitted, half = fit.distribution(), 0.5 if fit.discrete else step / 2
    tails = fitted.sf(values - half)
    if (
        fit.stated or not fitted.shifted
    ):  # a fitted shift sits on the least value, which is no outlier for that
        tails = np.minimum(fitted.cdf(values + half), tails)
    p_values = -np.expm1(np.count_nonzero(~np.isnan(values)) * np.log1p(-np.minimum(2 * tails, 1)))
    found = np.flatnonzero(p_values <= alpha)
    worst = found[np.argsort(p_values[found], kind="stable")][:MOST_LISTED]
    listed = tuple(Outlier(int(rows[i]), float(values[i]), float(p_values[i])) for i in worst)
    return Outliers(fit.name, found.size, listed)
