"""How far an output moves between two settings of an input."""

import math
from dataclasses import dataclass

import numpy as np

from analysis.errors import InputError
from analysis.stats.adequacy.regression import Polynomial
from analysis.stats.adequacy.residuals import bend_p_value
from analysis.stats.comparison.basis import paired_basis, welch_basis
from analysis.stats.comparison.estimate import Estimate
from analysis.stats.comparison.unseen import sd_of_unseen_events
from analysis.stats.samples import RELATIVE_NOISE, Floats, is_constant
from analysis.stats.verification.columns import FEWEST_TO_TRUST_A_CONSTANT


@dataclass(frozen=True)
class Runs:
    """With `streams`, runs that share a name used the same random numbers."""

    settings: Floats
    outputs: Floats
    streams: np.ndarray | None = None
    unseen_risk: float | None = None  # at which to bound the events that outputs of 0 may have missed

    def replicated_at(self, *settings: float) -> bool:
        return all(np.count_nonzero(self.settings == setting) > 1 for setting in settings)

    def change(self, start: float, end: float) -> Estimate:
        """The mean at `end` minus the mean at `start`. Its standard error is 0 when nothing varies."""
        before, after = self.outputs[self.settings == start], self.outputs[self.settings == end]
        risk = None if before.any() and after.any() else self.unseen_risk
        only_zeros = risk is not None and not (before.any() or after.any())
        if self.streams is None:
            if only_zeros or not (is_constant(before) and is_constant(after)):
                return welch_basis(after, before, risk).estimate
        else:
            before, after = self._by_stream(start, end)
            if only_zeros or not is_constant(after - before, self._scale):
                return paired_basis(after, before, risk=risk).estimate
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
        if self.unseen_risk and not self.outputs.any():
            return Estimate(0.0, sd_of_unseen_events(n, self.unseen_risk) / math.sqrt(x @ x), n - 2)
        if is_constant(residuals, self._scale):
            return self._exact(change, n - 1)
        return Estimate(change, math.sqrt(residuals @ residuals / (n - 2) / (x @ x)), n - 2)

    def change_between_ends(self) -> Estimate:
        """From the lowest setting to the highest, taking each to scatter as the outputs do about a line."""
        first, last = (
            self.outputs[self.settings == end] for end in (self.settings.min(), self.settings.max())
        )
        scatter = math.sqrt(self._residuals @ self._residuals / (self.outputs.size - 2))
        standard_error = scatter * math.sqrt(1 / first.size + 1 / last.size)
        return Estimate(float(last.mean() - first.mean()), standard_error, self.outputs.size - 2)

    def bend_p_value(self) -> float | None:
        """Small when the outputs curve away from a straight line."""
        return bend_p_value(self.settings, self._residuals, np.unique(self.settings).size)

    @property
    def _residuals(self) -> Floats:
        return Polynomial(self.settings, self.outputs).residuals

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
