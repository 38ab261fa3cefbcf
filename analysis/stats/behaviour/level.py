"""Is the model's mean close enough? The three-way rule, on an interval that holds."""

from dataclasses import dataclass

from analysis.errors import InputError
from analysis.stats.behaviour.intervals import WidestEstimate, estimate_of, widest_estimate
from analysis.stats.behaviour.noise import Noise, noise_of
from analysis.stats.behaviour.sides import Sides
from analysis.stats.comparison.criteria import Criteria
from analysis.stats.comparison.edges import edge_factors
from analysis.stats.comparison.estimate import Interval
from analysis.stats.comparison.range_test import Verdict, range_test_at_edges
from analysis.stats.samples import RELATIVE_NOISE
from analysis.stats.tolerance import Tolerance


@dataclass(frozen=True)
class Level:
    verdict: Verdict
    p_inadequate: float  # the verdict is inadequate when this is at most alpha
    interval: Interval  # the one that the verdict rests on
    tolerance: Tolerance | None  # in the measure's unit
    estimate: WidestEstimate  # against the nearer edge of a percentage tolerance
    noise: Noise | None  # likewise. None for a method chosen by hand


def judge_level(sides: Sides, criteria: Criteria) -> Level:
    """`sides` has been through `without_blanks`. Without a tolerance, only an echo passes."""
    if sides.periods == 1 and sides.values.size == 1:
        raise InputError("There is one run of one real period, so no test is possible.")
    stated = criteria.tolerance
    if stated is None:
        return _without_a_tolerance(sides, criteria)
    tolerance = stated.in_units(sides.real_mean, float(abs(sides.real).max()))
    if stated.percent and not sides.real_is_constant:
        # A percentage of an observed mean is uncertain too: see `comparison.edges`.
        lower, upper = (_estimate(sides, factor) for factor in edge_factors(stated, sides.real_mean))
    else:
        lower = upper = _estimate(sides)
    ranged = range_test_at_edges(lower[0], upper[0], tolerance, criteria.alpha, criteria.beta)
    estimate, noise = lower if sides.difference < (tolerance.low + tolerance.high) / 2 else upper
    return Level(ranged.verdict, ranged.p_outside, ranged.deciding_interval, tolerance, estimate, noise)


def _without_a_tolerance(sides: Sides, criteria: Criteria) -> Level:
    estimate, noise = _estimate(sides)
    above, below = estimate.p_above(0), estimate.p_below(0)
    p_value = {"two-sided": 2 * min(above, below), "greater": above, "less": below}[criteria.alternative]
    verdict: Verdict = "inadequate" if p_value <= criteria.alpha else "inconclusive"
    if sides.is_echo:
        verdict = "adequate"  # within any tolerance that could be stated
    return Level(verdict, p_value, estimate.interval(criteria.alpha / 2), None, estimate, noise)


def _estimate(sides: Sides, factor: float = 1.0) -> tuple[WidestEstimate, Noise]:
    noise = noise_of(sides, factor)
    if sides.is_echo:
        return widest_estimate(0.0, []), noise
    difference = sides.difference if abs(sides.difference) > RELATIVE_NOISE * sides.scale else 0.0
    estimate = estimate_of(difference, noise)
    if not estimate.errors and sides.periods == 1:
        raise InputError(
            "The runs do not vary, and there is one real value, so there is no variation to test against. "
            "If the model is random, give each run its own seed."
        )
    return estimate, noise
