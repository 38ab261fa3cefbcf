"""Maximum likelihood where each value stands for the interval that rounds to it."""

import numpy as np
from scipy import optimize

from analysis.stats.inputs.ends import working_step
from analysis.stats.inputs.families.base import TINY, Distribution
from analysis.stats.inputs.families.counts import Poisson
from analysis.stats.samples import Floats

# Past this many distinct values, neighbours away from the two ends share an interval while fitting.
MOST_INTERVALS, KEPT_AT_EACH_END = 600, 150


def fit_sample(
    family: type[Distribution], sample: Floats, step: float, cap: float | None = None
) -> Distribution:
    """The family's most likely member, for a sorted sample recorded to `step` (0 if not rounded).

    A value at `cap` stands for that value or any greater.
    """
    step = 1.0 if family.discrete else working_step(sample, step, cap)
    if not step or (family is Poisson and cap is None):
        return family.fit(sample)
    values, counts = np.unique(sample, return_counts=True)
    start = family.fit(sample if family.discrete else _spread_out(values, counts, step, family.positive))
    first = _interval_starts(values.size)
    lower, upper = values[first] - step / 2, values[np.append(first[1:], values.size) - 1] + step / 2
    shares = np.add.reduceat(counts, first) / sample.size

    def misfit(by: Floats) -> float:
        return float(-shares @ np.fmax(_log_chances(start.moved(by), lower, upper, cap), -1e12))

    k = len(family.parameter_names)
    simplex = 0.1 * np.eye(k + 1, k, -1)
    best = optimize.fmin(misfit, simplex[0], xtol=1e-6, ftol=1e-10, initial_simplex=simplex, disp=False)
    return start.moved(np.asarray(best))


def log_likelihoods(fitted: Distribution, values: Floats, step: float, cap: float | None = None) -> Floats:
    """Of each value: minus infinity where the distribution could never give it."""
    if step:
        return _log_chances(fitted, values - step / 2, values + step / 2, cap)
    return np.where(fitted.positive & (values < 0), -np.inf, fitted.log_density(values))


def _log_chances(fitted: Distribution, lower: Floats, upper: Floats, cap: float | None = None) -> Floats:
    if cap is not None:
        return np.where(upper > cap, np.log(fitted.sf(lower)), _log_chances(fitted, lower, upper))
    below = fitted.cdf(lower)
    chances = np.where(below < 0.5, fitted.cdf(upper) - below, fitted.sf(lower) - fitted.sf(upper))
    if np.all(chances > TINY):
        return np.log(chances)
    # Far out in a tail the chance underflows, but the log of the density does not.
    far_out = log_likelihoods(fitted, (lower + upper) / 2, 0) + np.log(upper - lower)
    return np.where(chances > TINY, np.log(chances), far_out)


def _spread_out(values: Floats, counts: np.ndarray, step: float, positive: bool) -> Floats:
    """Tied values spaced evenly over their interval: near enough to the unrounded data to start from."""
    lower = np.maximum(values - step / 2, 0) if positive else values - step / 2
    place = np.arange(counts.sum()) - np.repeat(np.cumsum(counts) - counts, counts) + 0.5
    return np.sort(np.repeat(lower, counts) + place * np.repeat((values + step / 2 - lower) / counts, counts))


def _interval_starts(distinct: int) -> np.ndarray:
    every = np.arange(distinct)
    stride = max(1, 2 * (distinct // MOST_INTERVALS))
    return every[(every < KEPT_AT_EACH_END) | (every >= distinct - KEPT_AT_EACH_END) | (every % stride == 0)]
