"""The edges of a tolerance. A percentage of an observed mean moves with that mean, and so is uncertain too.

The edge at a share q is crossed where simulated mean − (1 + q) × real mean changes sign, so that is the
contrast whose standard error counts there (Fieller's argument, as in Sasabuchi's test of a ratio).
"""

import math
from dataclasses import replace

from analysis.stats.comparison.basis import Basis
from analysis.stats.comparison.estimate import Estimate
from analysis.stats.comparison.sample import summarise
from analysis.stats.power.design import Design
from analysis.stats.power.settlement import Settlement, settle
from analysis.stats.tolerance import Tolerance


def edge_factors(stated: Tolerance, real: float) -> tuple[float, float]:
    """What `real` is multiplied by to reach the lower edge of a percentage tolerance, and the upper."""
    sign = math.copysign(1, real)
    return 1 + sign * stated.low / 100, 1 + sign * stated.high / 100


def edge_estimates(basis: Basis, stated: Tolerance) -> tuple[Estimate, Estimate]:
    """The difference, with the standard error that applies at the lower edge, and at the upper."""
    low, high = (design.precision(basis.simulated.n) for design in _edge_designs(basis, stated))
    difference = basis.estimate.difference
    return Estimate(difference, low.se, low.df), Estimate(difference, high.se, high.df)


def settle_comparison(basis: Basis, stated: Tolerance | None, alpha: float, beta: float) -> Settlement:
    """Plans for the edge that has the least room, in its own standard errors."""
    if stated is None:
        return Settlement("tolerance")
    runs, difference = basis.simulated.n, basis.estimate.difference
    allowed = stated.in_units(basis.real.mean, basis.real.scale)
    low, high = _edge_designs(basis, stated)
    below = (difference - allowed.low) / low.precision(runs).se
    above = (allowed.high - difference) / high.precision(runs).se
    return settle(low if below < above else high, runs, difference, allowed, alpha, beta)


def _edge_designs(basis: Basis, stated: Tolerance) -> tuple[Design, Design]:
    if not stated.percent or basis.design.method == "one-sample":
        return basis.design, basis.design
    low, high = edge_factors(stated, basis.real.mean)
    return _scaled(basis, low), _scaled(basis, high)


def _scaled(basis: Basis, factor: float) -> Design:
    """For simulated − factor × real. Where that does not vary, the plain difference's design stands in."""
    design, simulated, real = basis.design, basis.simulated, basis.real
    if design.method == "welch":
        real_sd = abs(factor) * (design.real_sd or 0.0)
        return replace(design, real_sd=real_sd) if design.sd or real_sd else design
    if design.method == "paired":
        scale = max(simulated.scale, abs(factor) * real.scale)
        return replace(
            design, sd=summarise(simulated.array - factor * real.array, scale=scale).sd or design.sd
        )
    of_runs = 1 / simulated.n
    return replace(design, sd=design.sd * math.sqrt((of_runs + factor**2) / (of_runs + 1)))
