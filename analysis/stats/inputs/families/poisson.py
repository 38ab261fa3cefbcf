"""The Poisson family, for counts."""

from typing import Self

import numpy as np
from scipy import special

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
