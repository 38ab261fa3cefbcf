"""What it would take to settle an inconclusive result."""

from dataclasses import dataclass, replace
from typing import Literal

from analysis.stats.power.design import Design
from analysis.stats.power.range_test import fail_chance, pass_chance
from analysis.stats.power.sample_size import least_runs
from analysis.stats.tolerance import Tolerance

SETTLING_CHANCE = 0.8


@dataclass(frozen=True)
class Settlement:
    """What gives a verdict with `SETTLING_CHANCE`, if the difference and spread are as observed.

    tolerance: none was stated, so no amount of data can pass the model.
    runs: `runs` in all (pairs, when paired), which is `more_runs` more than now.
    real-periods: the real data are too few for runs alone; it takes `real_periods` and `runs` in all.
    out-of-reach: the difference is too near the edge of the tolerance for any practical number.
    """

    needs: Literal["tolerance", "runs", "real-periods", "out-of-reach"]
    towards: Literal["adequate", "inadequate"] | None = None
    runs: int | None = None
    more_runs: int | None = None
    real_periods: int | None = None
    more_real_periods: int | None = None


def settle(
    design: Design,
    runs: int,
    difference: float,
    tolerance: Tolerance | None,
    alpha: float = 0.05,
    beta: float = 0.05,
    chance: float = SETTLING_CHANCE,
) -> Settlement:
    """`runs` have been made so far, and gave this `difference`."""
    if tolerance is None:
        return Settlement("tolerance")
    inside = tolerance.holds(difference)
    towards: Literal["adequate", "inadequate"] = "adequate" if inside else "inadequate"

    def verdict_chance(planned: Design, n: int) -> float:
        if inside:
            return float(pass_chance(difference, planned.precision(n), tolerance, beta))
        return float(fail_chance(difference, planned.precision(n), tolerance, alpha))

    if needed := least_runs(lambda n: verdict_chance(design, n), chance, runs + 1):
        return Settlement("runs", towards, needed, needed - runs)
    if design.method in ("one-period", "welch"):
        have = design.real_periods or 1

        def chance_with(periods: int) -> float:
            return verdict_chance(replace(design, method="welch", real_periods=periods), max(runs, periods))

        if periods := least_runs(chance_with, chance, have + 1):
            needed = max(runs, periods)
            return Settlement("real-periods", towards, needed, needed - runs, periods, periods - have)
    return Settlement("out-of-reach")
