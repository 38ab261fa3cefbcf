"""The exponential, gamma and Weibull families, which start at zero, and an exponential that starts later."""

from typing import Self

import numpy as np
from scipy import special

from analysis.stats.inputs.families.base import Distribution, floored_log, row_mean
from analysis.stats.inputs.families.names import PARAMETER_NAMES
from analysis.stats.samples import Floats

MOST_NEWTON_STEPS = 60


class Exponential(Distribution):
    name = "exponential"
    parameter_names = PARAMETER_NAMES[name]
    positive = True

    @classmethod
    def fit(cls, samples: Floats) -> Self:
        return cls(row_mean(samples))

    def cdf(self, x: Floats) -> Floats:
        return -np.expm1(-np.maximum(x, 0) / self.parameters[0])

    def sf(self, x: Floats) -> Floats:
        return np.exp(-np.maximum(x, 0) / self.parameters[0])

    def quantile(self, p: Floats) -> Floats:
        return -self.parameters[0] * np.log1p(-p)

    def log_density(self, x: Floats) -> Floats:
        return -x / self.parameters[0] - np.log(self.parameters[0])

    def moved(self, by: Floats) -> Self:
        return type(self)(self.parameters[0] * np.exp(by[0]))


class ShiftedExponential(Distribution):
    """A fixed least value, plus an exponential whose mean is `scale`."""

    name = "shifted-exponential"
    parameter_names = PARAMETER_NAMES[name]
    shifted = True

    @classmethod
    def fit(cls, samples: Floats) -> Self:
        return cls(samples[..., :1], row_mean(samples) - samples[..., :1])

    def cdf(self, x: Floats) -> Floats:
        return self._excess.cdf(x - self.parameters[0])

    def sf(self, x: Floats) -> Floats:
        return self._excess.sf(x - self.parameters[0])

    def quantile(self, p: Floats) -> Floats:
        return self.parameters[0] + self._excess.quantile(p)

    def log_density(self, x: Floats) -> Floats:
        shift = self.parameters[0]
        return np.where(x < shift, -np.inf, self._excess.log_density(x - shift))

    def moved(self, by: Floats) -> Self:
        shift, scale = self.parameters
        return type(self)(shift - scale * by[0] / 4, scale * np.exp(by[1]))

    @property
    def _excess(self) -> Exponential:
        return Exponential(self.parameters[1])


class Gamma(Distribution):
    name = "gamma"
    parameter_names = PARAMETER_NAMES[name]
    positive = True

    @classmethod
    def fit(cls, samples: Floats) -> Self:
        # The shape k solves log k - digamma(k) = gap. The start is within 1.5%, so four steps are ample.
        mean = row_mean(samples)
        gap = -row_mean(floored_log(samples / mean))
        shape = (3 - gap + np.sqrt((gap - 3) ** 2 + 24 * gap)) / (12 * gap)
        for _ in range(4):
            excess = np.log(shape) - special.digamma(shape) - gap
            shape = 1 / (1 / shape + excess / (shape - shape**2 * special.polygamma(1, shape)))
        return cls(shape, mean / shape)

    def cdf(self, x: Floats) -> Floats:
        shape, scale = self.parameters
        return special.gammainc(shape, np.maximum(x, 0) / scale)

    def sf(self, x: Floats) -> Floats:
        shape, scale = self.parameters
        return special.gammaincc(shape, np.maximum(x, 0) / scale)

    def quantile(self, p: Floats) -> Floats:
        shape, scale = self.parameters
        return scale * special.gammaincinv(shape, p)

    def log_density(self, x: Floats) -> Floats:
        shape, scale = self.parameters
        return (shape - 1) * floored_log(x / scale) - x / scale - special.gammaln(shape) - np.log(scale)

    def moved(self, by: Floats) -> Self:
        # Shape and mean move apart, since shape and scale lie along a narrow ridge of the likelihood.
        shape, scale = self.parameters
        return type(self)(shape * np.exp(by[0]), scale * np.exp(by[1] / np.sqrt(shape) - by[0]))

    def draw(self, rng: np.random.Generator, shape: tuple[int, int]) -> Floats:
        return rng.gamma(self.parameters[0].item(), self.parameters[1].item(), shape)


class Weibull(Distribution):
    name = "weibull"
    parameter_names = PARAMETER_NAMES[name]
    positive = True

    @classmethod
    def fit(cls, samples: Floats) -> Self:
        # Newton's method on the profile likelihood. Logs are taken from the largest, so no power overflows.
        largest = samples[..., -1:]
        logs = floored_log(samples / largest)
        mean_log = row_mean(logs)
        shape = np.pi / np.sqrt(6) / logs.std(axis=-1, keepdims=True)
        for _ in range(MOST_NEWTON_STEPS):
            weights = np.exp(shape * logs)
            total, weighted = row_mean(weights), weights * logs
            first, second = row_mean(weighted) / total, row_mean(weighted * logs) / total
            change = (1 / shape + mean_log - first) / (1 / shape**2 + second - first**2)
            shape = np.clip(shape + change, shape / 2, shape * 2)
            if not np.any(np.abs(change) > 1e-6 * shape):
                break
        return cls(shape, largest * row_mean(np.exp(shape * logs)) ** (1 / shape))

    def cdf(self, x: Floats) -> Floats:
        return -np.expm1(-self._hazard(x))

    def sf(self, x: Floats) -> Floats:
        return np.exp(-self._hazard(x))

    def quantile(self, p: Floats) -> Floats:
        shape, scale = self.parameters
        return scale * (-np.log1p(-p)) ** (1 / shape)

    def log_density(self, x: Floats) -> Floats:
        shape, scale = self.parameters
        return np.log(shape / scale) + (shape - 1) * floored_log(x / scale) - self._hazard(x)

    def moved(self, by: Floats) -> Self:
        shape, scale = self.parameters
        return type(self)(shape * np.exp(by[0]), scale * np.exp(by[1] / shape))

    def _hazard(self, x: Floats) -> Floats:
        shape, scale = self.parameters
        return (np.maximum(x, 0) / scale) ** shape
