"""Planning a comparison: the runs that reach a power, or the power of some runs."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

from analysis.errors import InputError
from analysis.stats.power.design import Design, Precision
from analysis.stats.power.range_test import pass_chance
from analysis.stats.power.risks import Risks, risks_of
from analysis.stats.power.sample_size import MOST_RUNS, least_runs
from analysis.stats.power.t_test import Alternative, t_test_power
from analysis.stats.samples import require_risk
from analysis.stats.tolerance import Tolerance

LARGEST_DIFFERENCE = 1e100


@dataclass(frozen=True)
class Plan:
    """`runs` is None when no number reaches `wanted_power`; the other figures are then for `MOST_RUNS`."""

    test: Literal["t-test", "range-test"]
    runs: int | None
    power: float
    wanted_power: float | None
    design: Design
    difference: float  # the true difference that is assumed
    tolerance: Tolerance | None
    alpha: float
    beta: float
    alternative: Alternative
    precision: Precision
    risks: Risks

    def power_with(self, runs: int) -> float:
        """The power that another number of runs would give."""
        precision = self.design.precision(runs)
        if self.tolerance:
            return float(pass_chance(self.difference, precision, self.tolerance, self.beta))
        return float(t_test_power(self.difference, precision, self.alpha, self.alternative))


def plan_t_test(
    design: Design,
    difference: float,
    *,
    power: float | None = None,
    runs: int | None = None,
    alpha: float = 0.05,
    beta: float = 0.05,
    one_sided: bool = False,
) -> Plan:
    """Plans the runs to detect a true difference.

    Args:
        design: How much the runs vary, and the method of comparing.
        difference: The difference to detect.
        power: The chance wanted, to find the runs. Give this or `runs`.
        runs: The runs planned, to find the power.
        alpha: The risk of failing a valid model.
        beta: The risk of passing an invalid model.
        one_sided: Look only in the direction of the difference.

    Returns:
        A `Plan`, with both `runs` and `power`.

    Example:
        >>> simval.plan_t_test(simval.Design(sd=1.66), difference=1, power=0.9).runs
        31
    """
    _require_settings(alpha, beta)
    if not math.isfinite(difference) or difference == 0:
        raise InputError(f"The difference to detect must be a number other than 0, not {difference:g}.")
    if abs(difference) > LARGEST_DIFFERENCE:
        raise InputError(f"The difference to detect, {difference:g}, is too large to work with.")
    side: Alternative = "greater" if difference > 0 else "less"
    alternative: Alternative = side if one_sided else "two-sided"
    found, reached, precision = _solve(
        design, lambda at: float(t_test_power(difference, at, alpha, alternative)), power, runs
    )
    risks = risks_of(precision, None, alpha, beta, alternative)
    return Plan(
        "t-test", found, reached, power, design, difference, None, alpha, beta, alternative, precision, risks
    )


def plan_range_test(
    design: Design,
    tolerance: Tolerance,
    *,
    at: float = 0.0,
    power: float | None = None,
    runs: int | None = None,
    alpha: float = 0.05,
    beta: float = 0.05,
) -> Plan:
    """Plans the runs to show that a model is within its tolerance.

    Args:
        design: How much the runs vary, and the method of comparing.
        tolerance: The error that would not matter, in the measure's unit.
        at: The true difference of the model that should pass.
        power: The chance wanted, to find the runs. Give this or `runs`.
        runs: The runs planned, to find the power.
        alpha: The risk of failing a valid model.
        beta: The risk of passing an invalid model.

    Returns:
        A `Plan`, with both `runs` and `power`.

    Example:
        >>> simval.plan_range_test(simval.Design(sd=1), simval.Tolerance.within(1), runs=20).power > 0.9
        True
    """
    _require_settings(alpha, beta)
    if tolerance.percent:
        raise InputError(
            "To plan with a percentage tolerance, give the real mean that it is a percentage of."
        )
    if not tolerance.low < at < tolerance.high:
        raise InputError(
            f"The assumed difference, {at:g}, must lie inside the tolerance ({tolerance.low:g} to "
            f"{tolerance.high:g}): a model on or past its edge should not pass."
        )
    found, reached, precision = _solve(
        design, lambda planned: float(pass_chance(at, planned, tolerance, beta)), power, runs
    )
    risks = risks_of(precision, tolerance, alpha, beta)
    return Plan(
        "range-test", found, reached, power, design, at, tolerance, alpha, beta, "two-sided", precision, risks
    )


def _require_settings(alpha: float, beta: float) -> None:
    require_risk(alpha, "Alpha")
    require_risk(beta, "Beta")


def _solve(
    design: Design, power_of: Callable[[Precision], float], power: float | None, runs: int | None
) -> tuple[int | None, float, Precision]:
    if (power is None) == (runs is None):
        raise InputError("Give either the power wanted or the number of runs.")
    if power is not None:
        if not 0 < power < 1:
            raise InputError(f"The power must be above 0 and below 1, such as 0.9, not {power:g}.")
        runs = least_runs(lambda n: power_of(design.precision(n)), power)
    elif runs is not None and not (2 <= runs <= MOST_RUNS and runs == int(runs)):
        raise InputError(f"The number of runs must be a whole number from 2 to {MOST_RUNS:,}, not {runs}.")
    precision = design.precision(runs or MOST_RUNS)
    return runs, power_of(precision), precision
