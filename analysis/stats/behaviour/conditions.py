"""Where the model is furthest out: the difference within each level of context. Leads, and no verdict."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from analysis.stats.behaviour.figures import Condition
from analysis.stats.behaviour.level import Level
from analysis.stats.behaviour.sides import Sides
from analysis.stats.power.t_test import upper_quantile
from analysis.stats.samples import Floats, is_constant

Labels = NDArray[np.str_]

FEWEST_PERIODS = 3
MOST_LEVELS = 24
FEWEST_TO_SPLIT = 8
LOAD = "Load"


@dataclass(frozen=True)
class Context:
    """A label for each period, or "". Matched periods need only the real side's."""

    name: str
    real: Labels
    simulated: Labels | None = None  # for each of `Sides.values`


def conditions_of(
    sides: Sides, level: Level, contexts: Sequence[Context], alpha: float
) -> tuple[Condition, ...]:
    """Largest difference first. Levels with too few periods come last: the evidence does not cover them."""
    if sides.is_echo or sides.periods < 2:
        return ()
    groups = []
    for context in [*contexts, *_by_load(sides)]:
        groups += _groups(sides, context)
    # The same allowance for persistence and skew as the whole comparison needed.
    if_plain = _standard_error(*_values(sides)) * upper_quantile(0.05, sides.periods - 1)
    widening = max(1.0, level.estimate.reach(0.05) / if_plain) if if_plain else 1.0
    low, high = (level.tolerance.low, level.tolerance.high) if level.tolerance else (0.0, 0.0)
    found = []
    for name, label, simulated, real in groups:
        difference = float(simulated.mean() - real.mean()) if simulated.size and real.size else None
        if difference is None or min(simulated.size, real.size) < FEWEST_PERIODS:
            found.append(Condition(name, label, real.size, difference))
            continue
        se = _standard_error(simulated, real, sides.matched) * widening
        df = min(simulated.size, real.size) - 1
        reach = se * upper_quantile(alpha, df)
        outside = max(low - difference, difference - high)
        stands_out = bool(se) and outside > se * upper_quantile(alpha / 2 / len(groups), df)
        ends = difference - reach, difference + reach
        found.append(Condition(name, label, real.size, difference, *ends, stands_out))
    # Rounded, so that floating-point noise cannot reorder a stored result.
    noise = sides.scale * 1e-9 or 1.0
    return tuple(sorted(found, key=lambda one: (one.low is None, -round(abs(one.difference or 0) / noise))))


def _values(sides: Sides) -> tuple[Floats, Floats, bool]:
    return sides.mean_run if sides.matched else sides.values, sides.real, sides.matched


def _groups(sides: Sides, context: Context) -> list[tuple[str, str, Floats, Floats]]:
    simulated_labels = context.real if sides.matched else context.simulated
    if simulated_labels is None:
        return []
    real_levels, simulated_levels = (
        set(np.unique(each).tolist()) - {""} for each in (context.real, simulated_labels)
    )
    levels = sorted(real_levels | simulated_levels)
    if not (real_levels and simulated_levels and 2 <= len(levels) <= MOST_LEVELS):
        return []
    simulated, real, _ = _values(sides)
    return [
        (context.name, label, simulated[simulated_labels == label], real[context.real == label])
        for label in levels
    ]


def _by_load(sides: Sides) -> list[Context]:
    """Periods in which the measure is high, and low. Splitting on one side alone would make a difference."""
    if not sides.matched or sides.periods < FEWEST_TO_SPLIT:
        return []
    runs = sides.runs_by_period if sides.runs_differ else 1
    both = (runs * sides.mean_run + sides.real) / (runs + 1)
    if is_constant(both):
        return []
    return [Context(LOAD, np.where(both > np.median(both), "high", "low"))]


def _standard_error(simulated: Floats, real: Floats, matched: bool) -> float:
    if matched:
        return float((simulated - real).std(ddof=1)) / math.sqrt(real.size)
    return math.sqrt(sum(float(side.var(ddof=1)) / side.size for side in (simulated, real) if side.size > 1))
