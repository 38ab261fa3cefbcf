"""What a family of distributions must be able to do."""

from abc import ABC, abstractmethod
from typing import ClassVar, Self

import numpy as np
from numpy.typing import ArrayLike

from analysis.stats.samples import Floats

TINY = 1e-300


class Distribution(ABC):
    """One distribution or, where each parameter is a column, one for each row of a table of samples.

    scipy's distributions fit one sample at a time, which is what makes its bootstrap slow.
    """

    name: ClassVar[str]
    parameter_names: ClassVar[tuple[str, ...]]
    positive: ClassVar[bool] = False  # takes no value below zero
    bounded: ClassVar[bool] = False  # its ends are parameters
    shifted: ClassVar[bool] = False  # its lower end is its first parameter
    discrete: ClassVar[bool] = False

    def __init__(self, *parameters: ArrayLike) -> None:
        self.parameters = tuple(np.asarray(parameter, dtype=np.float64) for parameter in parameters)

    @classmethod
    @abstractmethod
    def fit(cls, samples: Floats) -> Self:
        """Maximum likelihood along the last axis, which is sorted."""

    @abstractmethod
    def cdf(self, x: Floats) -> Floats: ...

    @abstractmethod
    def quantile(self, p: Floats) -> Floats: ...

    @abstractmethod
    def log_density(self, x: Floats) -> Floats: ...

    @abstractmethod
    def moved(self, by: Floats) -> Self:
        """A neighbour, for optimisers. `by` has one entry for each parameter, free of units."""

    def sf(self, x: Floats) -> Floats:
        return 1 - self.cdf(x)

    def draw(self, rng: np.random.Generator, shape: tuple[int, int]) -> Floats:
        return self.quantile(rng.random(shape))

    def named_parameters(self) -> dict[str, float]:
        return {name: value.item() for name, value in zip(self.parameter_names, self.parameters, strict=True)}


def row_mean(samples: Floats) -> Floats:
    return samples.mean(axis=-1, keepdims=True)


def floored_log(x: Floats) -> Floats:
    return np.log(np.maximum(x, TINY))
