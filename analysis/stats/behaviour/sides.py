"""One measure's simulated and real values, laid out by run and period."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from analysis.errors import InputError
from analysis.stats.comparison.sample import require_workable
from analysis.stats.samples import RELATIVE_NOISE, Floats

Mask = NDArray[np.bool_]
Whole = NDArray[np.int64]


@dataclass(frozen=True)
class Sides:
    """Consecutive periods are in order of time. `without_blanks` makes them ready to compare."""

    simulated: Floats  # a row for each run, with NaN for a blank
    real: Floats
    matched: bool = False  # a column of `simulated` is the real period in the same place
    consecutive: bool = False  # the real periods follow each other in time
    runs_consecutive: bool = False  # so do the periods of an unmatched run
    independent: bool = False  # the modeller states that consecutive periods do not affect each other
    weekdays: Whole | None = None  # of the real periods, when they are days
    real_is_constant: bool = False  # the one real value is known exactly

    @property
    def runs(self) -> int:
        return int(self.simulated.shape[0])

    @property
    def periods(self) -> int:
        return self.real.size

    @cached_property
    def filled(self) -> Mask:
        return ~np.isnan(self.simulated)

    @cached_property
    def complete(self) -> bool:
        return bool(self.filled.all())

    @cached_property
    def values(self) -> Floats:
        """Every simulated value, run after run."""
        return self.simulated.ravel() if self.complete else self.simulated[self.filled]

    @cached_property
    def ordered_values(self) -> Floats:
        return np.sort(self.values)

    @cached_property
    def runs_by_period(self) -> Whole:
        return np.asarray(self.filled.sum(axis=0))

    @cached_property
    def periods_by_run(self) -> Whole:
        return np.asarray(self.filled.sum(axis=1))

    @cached_property
    def mean_run(self) -> Floats:
        return np.asarray(self.zero_filled(self.simulated).sum(axis=0) / self.runs_by_period)

    @cached_property
    def departures(self) -> Floats:
        """Each value less its period's mean over the runs. A blank is 0."""
        return self.zero_filled(self.simulated - self.mean_run)

    @cached_property
    def simulated_mean(self) -> float:
        """Matched periods count alike, however many runs reach them."""
        return float((self.mean_run if self.matched else self.values).mean())

    @cached_property
    def real_mean(self) -> float:
        return float(self.real.mean())

    @property
    def difference(self) -> float:
        return self.simulated_mean - self.real_mean

    @cached_property
    def scale(self) -> float:
        """The size of the numbers, against which floating-point noise is judged."""
        return float(max(self.values.max(), -self.values.min(), np.abs(self.real).max()))

    @cached_property
    def runs_differ(self) -> bool:
        """False for one run, and for copies of one: a deterministic model."""
        return self.runs > 1 and bool(self.departures.max() > RELATIVE_NOISE * self.scale)

    @cached_property
    def is_echo(self) -> bool:
        """Equal on both sides in every period, as an input is. Zeros may only mean that events are rare."""
        if self.periods < 2 or self.scale == 0 or self.runs_differ:
            return False
        noise = RELATIVE_NOISE * self.scale
        if self.matched:
            return bool(np.abs(self.mean_run - self.real).max() <= noise)
        return bool(max(np.ptp(self.values), np.ptp(self.real), abs(self.difference)) <= noise)

    def zero_filled(self, by_run_and_period: Floats) -> Floats:
        return by_run_and_period if self.complete else np.where(self.filled, by_run_and_period, 0.0)


def without_blanks(sides: Sides) -> tuple[Sides, Mask]:
    """Less the periods and runs that have no value, with which of the real periods were kept."""
    kept = ~np.isnan(sides.real)
    columns = sides.runs_by_period > 0
    if sides.matched:
        kept = columns = kept & columns
    if not (kept.any() and columns.any()):
        raise InputError("No period has both a simulated and a real value.")
    if not (kept.all() and columns.all() and sides.periods_by_run.all()):
        simulated = sides.simulated[:, columns]
        simulated = simulated[~np.isnan(simulated).all(axis=1)]
        weekdays = None if sides.weekdays is None else sides.weekdays[kept]
        sides = replace(sides, simulated=simulated, real=sides.real[kept], weekdays=weekdays)
    require_workable(np.array([sides.values.min(), sides.values.max()]), "simulated values")
    require_workable(sides.real, "real values")
    return sides, kept
