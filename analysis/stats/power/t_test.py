"""The chance that a t-test rejects."""

from typing import Literal, get_args

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from analysis.errors import InputError
from analysis.stats.power.design import Precision
from analysis.stats.samples import Floats

# "greater": the simulated mean is above the real one.
Alternative = Literal["two-sided", "greater", "less"]

# Beyond this (a tiny alpha on 1 or 2 df) scipy gives up, and only the estimate of the spread matters.
HUGE_CRITICAL = 3000


def upper_quantile(tail: float, df: float) -> float:
    """The t value with `tail` of the distribution above it."""
    return -float(special.stdtrit(df, tail))


def critical_value(df: float, alpha: float, alternative: Alternative) -> float:
    """How far from 0, in the direction tested, t must be to reject."""
    if alternative not in get_args(Alternative):
        raise InputError(f"The alternative must be two-sided, greater or less, not {alternative!r}.")
    return upper_quantile(alpha / 2 if alternative == "two-sided" else alpha, df)


def chance_above(critical: float, df: float, shift: ArrayLike) -> Floats:
    """The chance that a t statistic, centred `shift` standard errors from 0, exceeds `critical` (> 0)."""
    # Past these bounds the answer is 0 or 1 to nine places, and scipy's series can fail to converge.
    capped = np.clip(np.asarray(shift, dtype=np.float64), -6.5, _certain_shift(critical))
    if critical > HUGE_CRITICAL:
        return np.asarray(special.chdtr(df, df * (np.maximum(capped, 0) / critical) ** 2), dtype=np.float64)
    from scipy import stats  # slow to import, and a comparison of runs does without it

    return np.asarray(stats.nct.sf(critical, df, capped), dtype=np.float64)


def t_test_power(
    difference: ArrayLike, precision: Precision, alpha: float = 0.05, alternative: Alternative = "two-sided"
) -> Floats:
    """The chance of rejecting "no difference" at each true difference. The OC curve is 1 minus this."""
    shift = np.asarray(difference, dtype=np.float64) / precision.se
    critical = critical_value(precision.df, alpha, alternative)
    signs = {"two-sided": (1, -1), "greater": (1,), "less": (-1,)}[alternative]
    return np.minimum(1.0, sum(chance_above(critical, precision.df, sign * shift) for sign in signs))


def detectable_difference(
    precision: Precision, power: float, alpha: float = 0.05, alternative: Alternative = "two-sided"
) -> float:
    """The size of the smallest true difference that the test finds with this power."""
    from scipy import optimize

    standard = Precision(1.0, precision.df)
    side: Alternative = "greater" if alternative == "less" else alternative
    highest = _certain_shift(critical_value(precision.df, alpha, side))

    def shortfall(shift: float) -> float:
        return float(t_test_power(shift, standard, alpha, side)) - power

    shift = optimize.brentq(shortfall, 0, highest, xtol=1e-9) if shortfall(highest) > 0 else highest
    return float(shift) * precision.se


def _certain_shift(critical: float) -> float:
    return 7 + 7 * critical
