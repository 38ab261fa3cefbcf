"""What the interval in use can show, and how much more data it would take to settle an open verdict."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

from scipy import special

from analysis.stats.behaviour.intervals import USUAL_TAIL, WidestEstimate, errors_of, widest_estimate
from analysis.stats.behaviour.level import Level
from analysis.stats.behaviour.skew import Side
from analysis.stats.power.design import Precision
from analysis.stats.power.range_test import pass_chance
from analysis.stats.power.sample_size import MOST_RUNS
from analysis.stats.power.settlement import SETTLING_CHANCE, Settlement

MOST_DF = 1e6


@dataclass(frozen=True)
class Chances:
    """Worked out as if the data's variation were the true one. Without a tolerance, nothing passes."""

    wrongly_inadequate: float
    wrongly_adequate: float | None = None
    passes_a_perfect_model: float | None = None


def as_t_interval(estimate: WidestEstimate) -> Precision:
    """The t interval that reaches as far. Doubt about persistence then shows as few degrees of freedom."""
    if len(estimate.errors) == 1 and estimate.errors[0].se.size == 1:
        return estimate.precision
    df = float(special.stdtridf(1 - USUAL_TAIL, estimate.reach(USUAL_TAIL) / estimate.se))
    return Precision(estimate.se, min(max(df, 0.5), MOST_DF) if math.isfinite(df) else MOST_DF)


def chances_of(level: Level, alpha: float, beta: float) -> Chances | None:
    """None when the difference is exact."""
    estimate, tolerance = level.estimate, level.tolerance
    if not estimate.errors:
        return None
    if tolerance is None:
        return Chances(alpha)
    # A model at one edge can also be failed by overshooting the other.
    overshoot = estimate.p_above(estimate.difference - estimate.reach(alpha) - tolerance.high + tolerance.low)
    at_edge, at_ideal = pass_chance(
        [tolerance.high, tolerance.ideal], as_t_interval(estimate), tolerance, beta
    )
    return Chances(alpha + overshoot, float(at_edge), float(at_ideal))


def settlement_of(level: Level, alpha: float, beta: float) -> Settlement:
    """More runs if they would do, since they are cheap. Otherwise more real periods."""
    tolerance, noise, difference = level.tolerance, level.noise, level.estimate.difference
    if tolerance is None or noise is None:
        return Settlement("tolerance")
    inside = tolerance.holds(difference)
    towards: Literal["adequate", "inadequate"] = "adequate" if inside else "inadequate"
    # A pass needs both ends of the interval, and a failure only the one that faces the tolerance.
    is_high = difference > (tolerance.low + tolerance.high) / 2
    side: Side | None = None if inside else "below" if is_high else "above"

    def settles(runs: int, periods: int) -> bool:
        planned = widest_estimate(difference, errors_of(noise, runs, periods, side))
        if not planned.errors:
            return False
        if inside:
            return bool(pass_chance(difference, as_t_interval(planned), tolerance, beta) >= SETTLING_CHANCE)
        outside = max(tolerance.low - difference, difference - tolerance.high)
        return bool(special.ndtr((outside - planned.reach(alpha)) / planned.se) >= SETTLING_CHANCE)

    if runs := _least(lambda runs: settles(runs, noise.periods), noise.runs):
        return Settlement("runs", towards, runs, runs - noise.runs)
    if not noise.of_series.value and noise.real_events is None:
        return Settlement("out-of-reach")

    def runs_for(periods: int) -> int:
        """Unmatched, the model is given at least as many values as the real system."""
        if noise.matched:
            return noise.runs
        return max(noise.runs, math.ceil(periods * noise.runs / noise.simulated_values))

    if periods := _least(lambda periods: settles(runs_for(periods), periods), noise.periods):
        runs = runs_for(periods)
        return Settlement("real-periods", towards, runs, runs - noise.runs, periods, periods - noise.periods)
    return Settlement("out-of-reach")


def _least(is_enough: Callable[[int], bool], now: int) -> int | None:
    """The least number above `now` that is enough, to within a twentieth. None if no practical one is."""
    if not is_enough(MOST_RUNS):
        return None
    too_few, enough = now, 3 * now
    while enough < MOST_RUNS and not is_enough(enough):
        too_few, enough = enough, 4 * enough
    while enough - too_few > max(1, too_few // 20):
        middle = (too_few + enough) // 2
        if is_enough(middle):
            enough = middle
        else:
            too_few = middle
    return enough
