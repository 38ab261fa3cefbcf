"""How much a whole history's mean varies, going by the runs, and whether each keeps a level of its own."""

from dataclasses import dataclass

import numpy as np
from scipy import special

from analysis.stats.behaviour.sides import Sides
from analysis.stats.samples import Floats

FEWEST_HISTORIES = 5
# Fewer runs are used only if they differ this clearly, since their interval is very wide.
CLEAR = 0.01


@dataclass(frozen=True)
class Variance:
    value: float
    df: float

    def times(self, factor: float) -> "Variance":
        return Variance(self.value * factor, self.df)


def matched_history(sides: Sides, within: float, factor: float) -> tuple[Variance | None, bool]:
    """A run that covers under half of the periods does not show how a whole history varies."""
    long_enough = sides.periods_by_run >= sides.periods / 2
    if not within or sides.periods == 1 or long_enough.sum() < 2:
        return None, False
    lengths = sides.periods_by_run[long_enough]
    levels = sides.departures.sum(axis=1)[long_enough] / lengths
    between, df = float(levels.var(ddof=1)), levels.size - 1
    by_chance = max(within - between, 1e-12 * within) * float(np.mean(1 / lengths))
    own_levels = bool(special.fdtrc(df, df * (sides.periods - 1), between / by_chance) <= CLEAR)
    if levels.size < FEWEST_HISTORIES and not own_levels:
        return None, False
    return Variance(between * max(1.0, factor**2), df), own_levels


def unmatched_history(sides: Sides, factor: float) -> tuple[Variance | None, bool]:
    """How the mean of a stretch as long as the real one varies from run to run."""
    if not (sides.consecutive and sides.periods > 1 and sides.runs_differ):
        return None, False
    length = min(sides.periods, int(np.median(sides.periods_by_run)))
    if length < 2:
        return None, False
    found = stretches(sides, length, most_a_run=1)
    if len(found) < 2:
        return None, False
    between, df = float(found.mean(axis=1).var(ddof=1)), len(found) - 1
    by_chance = max(float(found.var(axis=1, ddof=1).mean()), 1e-12 * between) / length
    own_levels = bool(between and special.fdtrc(df, len(found) * (length - 1), between / by_chance) <= CLEAR)
    if len(found) < FEWEST_HISTORIES and not own_levels:
        return None, False
    return Variance(between * length / sides.periods * max(1.0, factor**2), df), own_levels


def stretches(sides: Sides, length: int, most_a_run: int) -> Floats:
    """Rows of `length` values in a row, cut from the end of each run, which is furthest from its warm-up."""
    found = [np.empty((0, length))]
    for run, filled in zip(sides.simulated, sides.filled, strict=True):
        values = run[filled]
        number = min(values.size // length, most_a_run)
        found.append(values[values.size - number * length :].reshape(number, length))
    return np.concatenate(found)
