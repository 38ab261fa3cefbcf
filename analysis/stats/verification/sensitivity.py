"""Whether an output moves the way someone expected when an input rises."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Literal, get_args

import numpy as np
from numpy.typing import ArrayLike

from analysis.editions import EDITION, FIRST_EDITION
from analysis.errors import InputError
from analysis.stats.comparison.edges import edge_factors
from analysis.stats.comparison.estimate import Estimate, Interval
from analysis.stats.comparison.range_test import range_test_at_edges
from analysis.stats.samples import require_risk
from analysis.stats.tolerance import Tolerance
from analysis.stats.verification.columns import complete_rows
from analysis.stats.verification.effect import Runs, difference_of
from analysis.stats.verification.known_values import FROM_COMPARISON, Verdict
from analysis.stats.verification.order import trend_bounds

Expectation = Literal["rise", "fall", "stay"]
Direction = Literal["rise", "fall", "stay", "mixed", "unclear"]

MOST_SETTINGS = 200


@dataclass(frozen=True)
class Setting:
    value: float
    n: int
    mean: float


@dataclass(frozen=True)
class Effect:
    """The change in the output from the lowest setting to the highest."""

    change: float
    interval: Interval
    method: Literal["welch", "paired", "line", "order"]
    settings: tuple[Setting, ...]
    dropped: int


@dataclass(frozen=True)
class AgainstReal:
    verdict: Verdict
    real: Effect
    difference: float  # the simulated change minus the real one
    interval: Interval
    tolerance: Tolerance | None  # in the output's unit


@dataclass(frozen=True)
class Sensitivity:
    """`verdict` is `expectation_verdict`, unless the real data contradict the model's effect."""

    verdict: Verdict
    expectation_verdict: Verdict
    expected: Expectation
    direction: Direction
    negligible: float
    alpha: float
    simulated: Effect
    against_real: AgainstReal | None


def check_sensitivity(
    settings: ArrayLike,
    outputs: ArrayLike,
    expected: Expectation,
    *,
    negligible: float = 0.0,
    streams: Sequence[object] | None = None,
    real: tuple[ArrayLike, ArrayLike] | None = None,
    tolerance: Tolerance | None = None,
    alpha: float = 0.05,
    beta: float = 0.05,
    edition: int = EDITION,
) -> Sensitivity:
    """Tests whether an output moves as expected when an input is changed.

    Args:
        settings: The input's setting in each run.
        outputs: The output of each run.
        expected: "rise", "fall" or "stay".
        negligible: A change this small counts as staying. Without it, noisy runs cannot confirm "stay".
        streams: Where runs share random numbers across settings, the name of each run's stream.
        real: The settings and outputs of real periods, with the same lowest and highest setting.
        tolerance: How far the simulated change may be from the real one.
        alpha: The risk of failing a valid model.
        beta: The risk of passing an invalid model.
        edition: Leave this out. It lets a stored result be repeated by the method that made it.

    Returns:
        A `Sensitivity`: its `verdict` ("agrees", "disagrees" or "inconclusive") and `direction`.

    Example:
        >>> arrivals, waits = [10, 10, 10, 14, 14, 14], [2.1, 2.6, 2.3, 5.0, 5.9, 5.4]
        >>> result = simval.check_sensitivity(arrivals, waits, "rise")
        >>> result.verdict
        'agrees'
    """
    require_risk(alpha, "alpha")
    require_risk(beta, "beta")
    if expected not in get_args(Expectation):
        raise InputError(f"The expectation must be rise, fall or stay, not '{expected}'.")
    if not 0 <= negligible < math.inf:
        raise InputError(f"A negligible change must be 0 or more, not {negligible}.")
    runs, dropped = _read(settings, outputs, streams, "simulated", alpha, edition)
    levels = np.unique(runs.settings).tolist()
    steps = [pair for pair in pairwise(levels) if len(levels) > 2 and runs.replicated_at(*pair)]
    # Half of alpha goes to the whole change and half to the steps, which can reveal a turn on the way.
    tail = alpha / 4 if steps else alpha / 2
    estimate, effect = _effect(runs, dropped, tail, edition)
    stepped = [runs.change(*pair) for pair in steps]
    moves = {_move(step.interval(tail / len(steps)), negligible) for step in stepped}
    direction, verdict = _judge(effect.interval, moves, expected, negligible)
    against = None if real is None else _against_real(estimate, effect, real, tolerance, alpha, beta, edition)
    overall: Verdict = "disagrees" if against and against.verdict == "disagrees" else verdict
    return Sensitivity(overall, verdict, expected, direction, negligible, alpha, effect, against)


def _read(
    settings: ArrayLike,
    outputs: ArrayLike,
    streams: Sequence[object] | None,
    side: str,
    alpha: float,
    edition: int,
) -> tuple[Runs, int]:
    table = complete_rows({f"{side} settings": settings, f"{side} outputs": outputs})
    if streams is not None and len(streams) != table.kept.size:
        raise InputError(f"There are {table.kept.size:,} runs but {len(streams):,} stream names.")
    # 0.1 + 0.2 and 0.3 are one setting.
    levels = np.array([float(f"{value:.12g}") for value in table.values[0]])
    if not 2 <= (distinct := np.unique(levels).size) <= MOST_SETTINGS:
        raise InputError(f"The {side} data must have from 2 to {MOST_SETTINGS} settings, not {distinct:,}.")
    names = None if streams is None else np.array([str(name) for name in streams])[table.kept]
    unseen_risk = alpha if edition > FIRST_EDITION else None
    return Runs(levels, table.values[1], names, unseen_risk), table.dropped


def _effect(runs: Runs, dropped: int, tail: float, edition: int) -> tuple[Estimate, Effect]:
    levels = np.unique(runs.settings).tolist()
    method: Literal["welch", "paired", "line"] = "line"
    if runs.replicated_at(levels[0], levels[-1]):
        method = "welch" if runs.streams is None else "paired"
    estimate = runs.change_along_line() if method == "line" else runs.change(levels[0], levels[-1])
    at_each = ((level, runs.outputs[runs.settings == level]) for level in levels)
    settings = tuple(Setting(level, outputs.size, float(outputs.mean())) for level, outputs in at_each)
    effect = Effect(estimate.difference, estimate.interval(tail), method, settings, dropped)
    if method == "line" and estimate.se and edition > FIRST_EDITION:
        return _by_order(runs, effect, tail) or (estimate, effect)
    return estimate, effect


def _by_order(runs: Runs, along_line: Effect, tail: float) -> tuple[Estimate, Effect] | None:
    """For a steady rise or fall that a line misreads, as it does a queue's wait near full load.

    A line takes a bend for noise, and misses the ends. None if the line serves, or the order is unclear.
    """
    bend = runs.bend_p_value()
    if _move(along_line.interval, 0) != "unclear" and (bend is None or bend > 2 * tail):
        return None
    values = np.array([setting.value for setting in along_line.settings])
    means = np.array([setting.mean for setting in along_line.settings])
    # This is a second look at the same runs, so it asks for twice the evidence.
    if (bounds := trend_bounds(values, means, tail / 2)) is None:
        return None
    ends = runs.change_between_ends()
    around_ends = ends.interval(tail)
    if min(bounds[0], ends.difference) > 0:
        low, high = min(bounds[0], ends.difference), max(bounds[1], around_ends.high)
    elif max(bounds[1], ends.difference) < 0:
        low, high = min(bounds[0], around_ends.low), max(bounds[1], ends.difference)
    else:
        return None
    interval = Interval(low, high, around_ends.level)
    return ends, replace(along_line, change=ends.difference, interval=interval, method="order")


def _move(interval: Interval, negligible: float) -> Direction:
    if interval.low > negligible:
        return "rise"
    if interval.high < -negligible:
        return "fall"
    return "stay" if -negligible <= interval.low and interval.high <= negligible else "unclear"


def _judge(
    whole: Interval, steps: set[Direction], expected: Expectation, negligible: float
) -> tuple[Direction, Verdict]:
    direction = _move(whole, negligible)
    clear = (steps | {direction}) & {"rise", "fall"}
    if len(clear) == 2 or (clear and direction == "stay"):
        direction = "mixed"
    too_little = {"rise": whole.high <= negligible, "fall": whole.low >= -negligible, "stay": False}[expected]
    if too_little or clear - {expected}:
        return direction, "disagrees"
    return direction, "agrees" if direction == expected else "inconclusive"


def _against_real(
    simulated: Estimate,
    effect: Effect,
    real: tuple[ArrayLike, ArrayLike],
    tolerance: Tolerance | None,
    alpha: float,
    beta: float,
    edition: int,
) -> AgainstReal:
    estimate, real_effect = _effect(*_read(*real, None, "real", alpha, edition), alpha / 2, edition)
    ours, theirs = ((e.settings[0].value, e.settings[-1].value) for e in (effect, real_effect))
    if ours != theirs:
        raise InputError(
            f"The runs go from setting {ours[0]:g} to {ours[1]:g}, but the real data from {theirs[0]:g} to "
            f"{theirs[1]:g}. Two effects can be compared only over the same settings."
        )
    gap = difference_of(simulated, estimate)
    if not gap.se:
        raise InputError("Neither the runs nor the real data vary at a setting, so there is nothing to test.")
    if tolerance is None:
        interval = gap.interval(alpha / 2)
        verdict: Verdict = "inconclusive" if interval.low <= 0 <= interval.high else "disagrees"
        return AgainstReal(verdict, real_effect, gap.difference, interval, None)
    if tolerance.percent and estimate.difference == 0:
        raise InputError("The real change is 0, so give the tolerance in the output's unit, not per cent.")
    factors = edge_factors(tolerance, estimate.difference) if tolerance.percent else (1, 1)
    scaled = (difference_of(simulated, replace(estimate, se=abs(f) * estimate.se)) for f in factors)
    at_low, at_high = (each if each.se else gap for each in scaled)
    tolerance = tolerance.in_units(estimate.difference)
    test = range_test_at_edges(at_low, at_high, tolerance, alpha, beta)
    return AgainstReal(
        FROM_COMPARISON[test.verdict], real_effect, gap.difference, test.deciding_interval, tolerance
    )
