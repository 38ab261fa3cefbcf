"""The chance that the range test passes a model, and that it fails one."""

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from analysis.stats.power.design import Precision
from analysis.stats.power.t_test import chance_above, upper_quantile
from analysis.stats.samples import Floats
from analysis.stats.tolerance import Tolerance

NODES, WEIGHTS = np.polynomial.legendre.leggauss(64)
NORMAL_REACH = 8.0
NEGLIGIBLE = 1e-14


def pass_chance(
    difference: ArrayLike, precision: Precision, tolerance: Tolerance, beta: float = 0.05
) -> Floats:
    """The range test's OC curve: the chance of `adequate` at each true difference.

    It averages over W, the ratio of the estimated standard error to the true one.
    """
    se, df = precision.se, precision.df
    true = np.asarray(difference, dtype=np.float64)[..., np.newaxis]
    above, below = (tolerance.high - true) / se, (true - tolerance.low) / se
    k = upper_quantile(beta, df)

    # Passing is certain for W under `start` and impossible over `stop`, which leaves a smooth integrand.
    room = np.minimum(above, below)
    least, most = np.sqrt(special.chdtri(df, [1 - NEGLIGIBLE, NEGLIGIBLE]) / df)
    start = np.clip((room - NORMAL_REACH) / k, least, most)
    stop = np.clip(np.minimum(room + NORMAL_REACH, (above + below) / 2) / k, start, most)
    w = start + (stop - start) * (NODES + 1) / 2
    passes = np.maximum(0, special.ndtr(above - k * w) - special.ndtr(k * w - below))
    half = df * w**2 / 2
    density = 2 / w * np.exp(df / 2 * np.log(half) - half - special.gammaln(df / 2))
    between = np.sum(passes * density * WEIGHTS * (stop - start) / 2, axis=-1)
    return np.clip(special.chdtr(df, df * start[..., 0] ** 2) + between, 0, 1)


def fail_chance(
    difference: ArrayLike, precision: Precision, tolerance: Tolerance, alpha: float = 0.05
) -> Floats:
    """The chance of `inadequate` at each true difference."""
    true = np.asarray(difference, dtype=np.float64)
    critical = upper_quantile(alpha, precision.df)
    too_high = chance_above(critical, precision.df, (true - tolerance.high) / precision.se)
    too_low = chance_above(critical, precision.df, (tolerance.low - true) / precision.se)
    return np.minimum(1.0, too_high + too_low)
