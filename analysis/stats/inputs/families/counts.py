"""The families for counts: Poisson, and negative binomial for those that vary more."""

from typing import Self

import numpy as np
from scipy import special, stats

from analysis.stats.inputs.families.base import Distribution, row_mean
from analysis.stats.inputs.families.names import PARAMETER_NAMES
from analysis.stats.samples import Floats


class Poisson(Distribution):
    name = "poisson"
    parameter_names = PARAMETER_NAMES[name]
    positive = True
    discrete = True

    @classmethod
    def fit(cls, samples: Floats) -> Self:
        return cls(row_mean(samples))

    def cdf(self, x: Floats) -> Floats:
        return np.where(x < 0, 0, special.pdtr(np.floor(np.maximum(x, 0)), self.parameters[0]))

    def sf(self, x: Floats) -> Floats:
        return np.where(x < 0, 1, special.pdtrc(np.floor(np.maximum(x, 0)), self.parameters[0]))

    def quantile(self, p: Floats) -> Floats:
        return np.ceil(special.pdtrik(p, self.parameters[0]))

    def log_density(self, x: Floats) -> Floats:
        return x * np.log(self.parameters[0]) - self.parameters[0] - special.gammaln(x + 1)

    def moved(self, by: Floats) -> Self:
        (mean,) = self.parameters
        return type(self)(mean * np.exp(by[0] / np.sqrt(1 + mean)))


class NegativeBinomial(Distribution):
    """The variance is mean + mean² / size, so a large size comes near the Poisson."""

    name = "negative-binomial"
    parameter_names = PARAMETER_NAMES[name]
    positive = True
    discrete = True

    @classmethod
    def fit(cls, samples: Floats) -> Self:
        """By moments. There is no formula for the most likely size, so `fit_sample` searches from here."""
        mean = row_mean(samples)
        excess = np.maximum(samples.var(axis=-1, keepdims=True) - mean, mean / 100)
        return cls(mean, mean**2 / excess)

    def cdf(self, x: Floats) -> Floats:
        mean, size = self.parameters
        return np.where(x < 0, 0, special.betainc(size, np.floor(np.maximum(x, 0)) + 1, size / (size + mean)))

    def sf(self, x: Floats) -> Floats:
        mean, size = self.parameters
        return np.where(x < 0, 1, special.betainc(np.floor(np.maximum(x, 0)) + 1, size, mean / (size + mean)))

    def quantile(self, p: Floats) -> Floats:
        mean, size = self.parameters
        return np.asarray(stats.nbinom.ppf(p, size, size / (size + mean)))

    def log_density(self, x: Floats) -> Floats:
        mean, size = self.parameters
        return np.asarray(stats.nbinom.logpmf(x, size, size / (size + mean)))

    def moved(self, by: Floats) -> Self:
        mean, size = self.parameters
        return type(self)(mean * np.exp(by[0] * np.sqrt(1 / (1 + mean) + 1 / size)), size * np.exp(by[1]))
