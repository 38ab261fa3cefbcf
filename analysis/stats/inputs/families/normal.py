"""The normal and lognormal families."""

from typing import Self

import numpy as np
from scipy import special

from analysis.stats.inputs.families.base import Distribution, floored_log, row_mean
from analysis.stats.inputs.families.names import PARAMETER_NAMES
from analysis.stats.samples import Floats


class Normal(Distribution):
    name = "normal"
    parameter_names = PARAMETER_NAMES[name]

    @classmethod
    def fit(cls, samples: Floats) -> Self:
        return cls(row_mean(samples), samples.std(axis=-1, keepdims=True))

    def cdf(self, x: Floats) -> Floats:
        return special.ndtr(self._score(x))

    def sf(self, x: Floats) -> Floats:
        return special.ndtr(-self._score(x))

    def quantile(self, p: Floats) -> Floats:
        return self._value(special.ndtri(p))

    def log_density(self, x: Floats) -> Floats:
        return -0.5 * self._score(x) ** 2 - np.log(self.parameters[1] * np.sqrt(2 * np.pi))

    def moved(self, by: Floats) -> Self:
        mean, sd = self.parameters
        return type(self)(mean + sd * by[0], sd * np.exp(by[1]))

    def draw(self, rng: np.random.Generator, shape: tuple[int, int]) -> Floats:
        return self._value(rng.standard_normal(shape))

    def _score(self, x: Floats) -> Floats:
        mean, sd = self.parameters
        return (x - mean) / sd

    def _value(self, score: Floats) -> Floats:
        mean, sd = self.parameters
        return mean + sd * score


class Lognormal(Normal):
    name = "lognormal"
    parameter_names = PARAMETER_NAMES[name]
    positive = True

    @classmethod
    def fit(cls, samples: Floats) -> Self:
        return super().fit(floored_log(samples))

    def log_density(self, x: Floats) -> Floats:
        return super().log_density(x) - floored_log(x)

    def _score(self, x: Floats) -> Floats:
        return np.where(x > 0, super()._score(floored_log(x)), -np.inf)

    def _value(self, score: Floats) -> Floats:
        return np.exp(super()._value(score))
