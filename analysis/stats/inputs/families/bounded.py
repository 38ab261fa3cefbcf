"""The uniform and triangular families."""

from typing import Self

import numpy as np

from analysis.stats.inputs.families.base import TINY, Distribution
from analysis.stats.inputs.families.names import PARAMETER_NAMES
from analysis.stats.samples import Floats

TRIANGLE_ROUNDS = 10
LEAST_OVERHANG = 1e-9


class Uniform(Distribution):
    name = "uniform"
    parameter_names = PARAMETER_NAMES[name]
    bounded = True

    @classmethod
    def fit(cls, samples: Floats) -> Self:
        return cls(samples[..., :1], samples[..., -1:])

    def cdf(self, x: Floats) -> Floats:
        low, high = self.parameters
        return np.clip((x - low) / (high - low), 0, 1)

    def quantile(self, p: Floats) -> Floats:
        low, high = self.parameters
        return low + (high - low) * p

    def log_density(self, x: Floats) -> Floats:
        low, high = self.parameters
        return np.where((low <= x) & (x <= high), -np.log(high - low), -np.inf)

    def moved(self, by: Floats) -> Self:
        return type(self)(*_moved_ends(self.parameters[0], self.parameters[1], by))


class Triangular(Distribution):
    name = "triangular"
    parameter_names = PARAMETER_NAMES[name]
    bounded = True

    @classmethod
    def fit(cls, samples: Floats) -> Self:
        # The best mode is always one of the values. Choosing it alternates with Newton steps on how far
        # each end overhangs the sample, which is first scaled to run from 0 to 1.
        n = samples.shape[-1]
        least, span = samples[..., :1], samples[..., -1:] - samples[..., :1]
        x = (samples - least) / span
        below = above = np.full(least.shape, 0.5 / np.sqrt(n))
        for _ in range(TRIANGLE_ROUNDS):
            rise, fall = x + below, 1 - x + above
            at = np.argmax(_side_likelihood(rise) + _side_likelihood(fall[..., ::-1])[..., ::-1], axis=-1)
            mode = np.take_along_axis(x, at[..., None], axis=-1)
            pull = n / (1 + below + above)
            below = _better_overhang(below, rise, mode + below, pull)
            above = _better_overhang(above, fall, 1 - mode + above, pull)
        return cls(least - below * span, least + mode * span, least + (1 + above) * span)

    def cdf(self, x: Floats) -> Floats:
        at, peak = np.clip(self._share(x), 0, 1), self._share(self.parameters[1])
        rising, falling = at**2 / np.maximum(peak, TINY), 1 - (1 - at) ** 2 / np.maximum(1 - peak, TINY)
        return np.where(at < peak, rising, falling)

    def quantile(self, p: Floats) -> Floats:
        low, mode, high = self.parameters
        peak = self._share(mode)
        return low + (high - low) * np.where(p < peak, np.sqrt(p * peak), 1 - np.sqrt((1 - p) * (1 - peak)))

    def log_density(self, x: Floats) -> Floats:
        low, mode, high = self.parameters
        at, peak = self._share(x), self._share(mode)
        height = np.where(at < peak, at / np.maximum(peak, TINY), (1 - at) / np.maximum(1 - peak, TINY))
        return np.log(2 * np.maximum(np.where(at == peak, 1, height), 0) / (high - low))

    def moved(self, by: Floats) -> Self:
        low, high = _moved_ends(self.parameters[0], self.parameters[2], by)
        # A mode pushed past an end is reflected, so that an optimiser can always leave the end again.
        peak = np.abs((self._share(self.parameters[1]) + by[2] / 4 + 1) % 2 - 1)
        return type(self)(low, low + peak * (high - low), high)

    def _share(self, x: Floats) -> Floats:
        low, _, high = self.parameters
        return (x - low) / (high - low)


def _moved_ends(low: Floats, high: Floats, by: Floats) -> tuple[Floats, Floats]:
    quarter = (high - low) / 4
    return low - quarter * np.expm1(by[0]), high + quarter * np.expm1(by[1])


def _side_likelihood(distances: Floats) -> Floats:
    """For each value as the mode, the log-likelihood of the values between it and one end."""
    logs = np.log(distances)
    return np.cumsum(logs, axis=-1) - np.arange(1, logs.shape[-1] + 1) * logs


def _better_overhang(overhang: Floats, distances: Floats, to_mode: Floats, pull: Floats) -> Floats:
    """A step towards push = pull, taken on 1 / push, which is nearly straight."""
    nearness = np.maximum(1 / distances - 1 / to_mode, 0)
    push = nearness.sum(axis=-1, keepdims=True)
    slope = (nearness * (nearness + 2 / to_mode)).sum(axis=-1, keepdims=True)
    stepped = np.where(push > 0, overhang + (push / pull - 1) * push / np.maximum(slope, TINY), 0)
    return np.clip(stepped, np.maximum(overhang / 10, LEAST_OVERHANG), 1)
