"""How far an output moves between two settings of an input."""

import math
from dataclasses import dataclass

import numpy as np

from analysis.errors import InputError
from analysis.stats.comparison.basis import paired_basis, welch_basis
from analysis.stats.comparison.estimate import Estimate
from analysis.stats.samples import RELATIVE_NOISE, Floats, is_constant
from analysis.stats.verification.columns import FEWEST_TO_TRUST_A_CONSTANT


@dataclass(frozen=True)
class Runs:
    """With `streams`, runs that share a name used the same random numbers."""

    settings: Floats
    outputs: Floats
    streams: np.ndarray | None = None

    def replicated_at(self, *settings: float) -> bool:
        return all(np.count_nonzero(self.settings == setting) > 1 for setting in settings)

    def change(self, start: float, end: float) -> Estimate:
        """The mean at `end` minus the mean at `start`. Its standard error is 0 when nothing varies."""
        before, after = self.outputs[self.settings == start], self.outputs[self.settings == end]
        if self.streams is None:
            if not (is_constant(before) and is_constant(after)):
                return welch_basis(after, before).estimate
        else:
            before, after = self._by_stream(start, end)
            if not is_constant(after - before, self._scale):
                return paired_basis(after, before).estimate
        return self._exact(float(after.mean() - before.mean()), min(before.size, after.size))

    def change_along_line(self) -> Estimate:
        """From the lowest setting to the highest, along the least-squares line."""
        n = self.outputs.size
        if n < 3:
            raise InputError("Two values give no interval. Make at least two runs at each setting.")
        x, y = (
            (self.settings - self.settings.mean()) / np.ptp(self.settings),
            self.outputs - self.outputs.mean(),
        )
        change = float(x @ y / (x @ x))
        residuals = y - change * x
        if is_constant(residuals, self._scale):
            return self._exact(change, n - 1)
        return Estimate(change, math.sqrt(residuals @ residuals / (n - 2) / (x @ x)), n - 2)

    @property
    def _scale(self) -> float:
        return float(np.abs(self.outputs).max())

    def _exact(self, change: float, n: int) -> Estimate:
        if n < FEWEST_TO_TRUST_A_CONSTANT:
            raise InputError(
                "So few values, with no variation among them, give no interval. "
                f"Give at least {FEWEST_TO_TRUST_A_CONSTANT} at each setting."
            )
        return Estimate(change if abs(change) > RELATIVE_NOISE * self._scale else 0.0, 0.0, n - 1)

    def _by_stream(self, start: float, end: float) -> tuple[Floats, Floats]:
        streams = np.asarray(self.streams)
        first, second = (np.flatnonzero(self.settings == setting) for setting in (start, end))
        first, second = first[np.argsort(streams[first])], second[np.argsort(streams[second])]
        if np.unique(streams[first]).size < first.size or not np.array_equal(streams[first], streams[second]):
            raise InputError(
                f"Settings {start:g} and {end:g} do not each have one run for every stream, so their runs "
                "cannot be paired. Complete them, or leave the streams out."
            )
        return self.outputs[first], self.outputs[second]


def difference_of(first: Estimate, second: Estimate) -> Estimate:
    """Of two independent estimates, with Satterthwaite's degrees of freedom."""
    se = math.hypot(first.se, second.se)
    df = 1 / sum((part.se / se) ** 4 / part.df for part in (first, second)) if se else first.df
    return Estimate(first.difference - second.difference, se, df)
