"""How uncertain the mean of consecutive periods is, when each may carry over into the next.

The series is taken to be an AR(1) process plus independent noise. Neither the coefficient nor the noise's
share can be known from a few weeks, so both are integrated out on a grid. The likelihood is that of the
series' cosine coefficients, which are nearly independent and leave the mean out (a restricted likelihood).
"""

from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np
from scipy import special

from analysis.stats.behaviour.sides import Whole
from analysis.stats.samples import Floats

# A longer series is judged by this many of its slowest cosines: the quick ones say little about its mean.
# Its coefficient is then for a step of that share of its length, which allows for very slow persistence.
MOST_COSINES = 128
LEAST_COEFFICIENT, MOST_COEFFICIENT, COEFFICIENTS = -0.3, 0.97, 32
# The share of the variance that persists. The rest is each period's own noise, which can hide a slow drift.
SHARES = (1.0, 0.5, 0.25)
# The prior weight of each share under 1. A short series cannot tell them apart, so it grows with the length.
MOST_HIDDEN_WEIGHT = 0.2
NEGLIGIBLE_WEIGHT = 1e-9
FEWEST_FOR_WEEKDAYS, CLEAR_PATTERN = 3, 0.05


@dataclass(frozen=True)
class Persistence:
    """The variance of the mean at each point of the grid, and how far the data believe that point."""

    weights: Floats
    variances: Floats
    df: int
    likeliest: "_Point"
    periods: int

    @property
    def typical_variance(self) -> float:
        return float(np.exp(self.weights @ np.log(self.variances)))

    def with_periods(self, periods: int) -> "Persistence":
        """What a longer series that behaves like this one would be expected to show."""
        point, cosines = self.likeliest, min(periods, MOST_COSINES)
        # Each step of the slowest cosines spans this many of the steps that the coefficient was found for.
        span = (periods / cosines) / (self.periods / (self.df + 1))
        coefficient = max(point.coefficient, 0.0) ** span if span > 1 else point.coefficient
        variance = (
            point.variance * _long_run(point.coefficient, point.share) / _long_run(coefficient, point.share)
        )
        excess, _ = _excess_powers(np.array([coefficient]), cosines)
        return _weigh(variance * (1 + point.share * excess[0]), periods)

    def widened(self, times: float) -> "Persistence":
        likeliest = replace(self.likeliest, variance=self.likeliest.variance * times)
        return replace(self, variances=self.variances * times, likeliest=likeliest)


def persistence_of(series: Floats) -> Persistence:
    """For three values or more that are not all alike."""
    return _weigh(_powers(series), series.size)


def shared_persistence(rows: Floats) -> Persistence:
    """What one of these series would typically show."""
    return _weigh(_powers(rows).mean(axis=0), rows.shape[1])


def without_weekday_pattern(series: Floats, weekdays: Whole | None) -> Floats:
    """A clear weekly rhythm is not chance, and would pass for persistence. It takes three weeks to see."""
    if weekdays is None:
        return series
    _, day, counts = np.unique(weekdays, return_inverse=True, return_counts=True)
    if counts.size < 2 or np.median(counts) < FEWEST_FOR_WEEKDAYS:
        return series
    rest = series - (np.bincount(day, series) / counts)[day]
    total, left = float(series.var()), float(rest.var())
    between_df, within_df = counts.size - 1, series.size - counts.size
    if left <= 1e-12 * total:
        return series
    if special.fdtrc(between_df, within_df, (total - left) / between_df / (left / within_df)) > CLEAR_PATTERN:
        return series
    return np.asarray(rest * np.sqrt((series.size - 1) / within_df))


def lag_one(series: Floats) -> float:
    """The correlation of each value with the next. 0 when they do not vary."""
    centred = series - series.mean()
    total = float(centred @ centred)
    return float(centred[1:] @ centred[:-1]) / total if total else 0.0


@dataclass(frozen=True)
class _Point:
    coefficient: float
    share: float
    variance: float  # of one value


@dataclass(frozen=True)
class _Grid:
    """A row for each point, for a series whose values have variance 1."""

    coefficients: Floats
    shares: Floats
    powers: Floats  # the expected square of each cosine coefficient but the first
    mean_power: Floats  # of the first: the variance of the mean, times the length
    log_prior: Floats  # with the likelihood's determinant


def _powers(series: Floats) -> Floats:
    """The squares of the slowest cosine coefficients but the first, for one series or a row for each."""
    size = series.shape[-1]
    mirrored = np.concatenate([series, series[..., ::-1]], axis=-1) - series.mean(axis=-1, keepdims=True)
    return np.asarray(np.abs(np.fft.rfft(mirrored)[..., 1 : min(size, MOST_COSINES)]) ** 2 / (2 * size))


def _weigh(powers: Floats, periods: int) -> Persistence:
    grid = _grid(powers.size + 1)
    scales = np.maximum((powers / grid.powers).mean(axis=1), 1e-300)
    log_weights = grid.log_prior - powers.size / 2 * np.log(scales)
    weights = np.exp(log_weights - log_weights.max())
    weights /= weights.sum()
    kept = weights > NEGLIGIBLE_WEIGHT
    variances = scales * grid.mean_power / periods
    best = int(weights.argmax())
    likeliest = _Point(float(grid.coefficients[best]), float(grid.shares[best]), float(scales[best]))
    return Persistence(weights[kept], variances[kept], powers.size, likeliest, periods)


@lru_cache(maxsize=MOST_COSINES)
def _grid(size: int) -> _Grid:
    # Even steps in the arcsine are the reference prior. A long series can show a coefficient nearer to 1.
    most = max(MOST_COEFFICIENT, 1 - 2.5 / size)
    edges = np.linspace(np.arcsin(LEAST_COEFFICIENT), np.arcsin(most), COEFFICIENTS + 1)
    coefficients = np.sin((edges[1:] + edges[:-1]) / 2)
    excess, mean_excess = _excess_powers(coefficients, size)
    powers = np.concatenate([1 + share * excess for share in SHARES])
    hidden = MOST_HIDDEN_WEIGHT * (size / MOST_COSINES) ** 2
    prior = np.repeat([1 - 2 * hidden, hidden, hidden], COEFFICIENTS)
    return _Grid(
        np.tile(coefficients, len(SHARES)),
        np.repeat(SHARES, COEFFICIENTS),
        powers,
        mean_power=np.concatenate([1 + share * mean_excess for share in SHARES]),
        log_prior=np.log(prior) - np.log(powers).sum(axis=1) / 2,
    )


def _excess_powers(coefficients: Floats, size: int) -> tuple[Floats, Floats]:
    """By how much AR(1) series exceed independent ones: in each cosine's expected square, and the mean's."""
    lags = np.arange(1, size)
    correlations = 2 / size * coefficients[:, np.newaxis] ** lags
    return correlations @ _cosines_by_lag(size), correlations @ (size - lags)


@lru_cache(maxsize=16)
def _cosines_by_lag(size: int) -> Floats:
    lags, angles = np.arange(1, size), np.pi * np.arange(1, size) / size
    phases = np.outer(lags, angles)
    return np.asarray((size - lags)[:, np.newaxis] * np.cos(phases) - np.sin(phases) / np.sin(angles))


def _long_run(coefficient: float, share: float) -> float:
    """How many times persistence multiplies the variance of a very long series' mean."""
    return 1 + share * 2 * coefficient / (1 - coefficient)
