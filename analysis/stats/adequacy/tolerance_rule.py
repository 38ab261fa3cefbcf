"""Is the error inside the tolerance everywhere? The range test at each point, combined."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from analysis.stats.adequacy.design_points import DesignPoints
from analysis.stats.adequacy.regression import Polynomial, require_scatter
from analysis.stats.adequacy.residuals import bend_p_value
from analysis.stats.comparison.estimate import Estimate, Interval
from analysis.stats.comparison.range_test import Verdict, range_test
from analysis.stats.comparison.several import joint_verdict
from analysis.stats.power.design import Design
from analysis.stats.power.settlement import SETTLING_CHANCE, Settlement, settle
from analysis.stats.samples import Floats
from analysis.stats.tolerance import Tolerance

Along = Literal["design points", "fitted line", "fitted curve"]


@dataclass(frozen=True)
class PointError:
    at: float
    rows: int  # the replicates at a design point; along a fit, every row
    error: float
    se: float
    df: float
    interval: Interval
    verdict: Verdict  # with alpha / k
    p_inadequate: float


@dataclass(frozen=True)
class ToleranceRule:
    verdict: Verdict
    along: Along
    tolerance: Tolerance  # in the measure's unit
    alpha_each: float
    points: tuple[PointError, ...]


def tolerance_rule(
    x: Floats,
    errors: Floats,
    tolerance: Tolerance,
    *,
    designed: bool,
    alpha: float = 0.05,
    beta: float = 0.05,
) -> ToleranceRule:
    """`designed`: rows with equal x are replicates, which they are not when x is itself noisy."""
    scale = float(np.max(np.abs(x) + np.abs(errors)))
    points = DesignPoints(x, errors, scale)
    along: Along = "design points"
    if designed and points.replicated:
        estimates = _at_design_points(points)
    else:
        along, estimates = _along_fit(x, errors, points.count, tolerance, alpha, scale)
    share = alpha / len(estimates)
    judged = []
    for at, rows, estimate in estimates:
        test = range_test(estimate, tolerance, share, beta)
        error, se, df = estimate.difference, estimate.se, estimate.df
        judged.append(
            PointError(at, rows, error, se, df, test.deciding_interval, test.verdict, test.p_outside)
        )
    return ToleranceRule(joint_verdict(judged, alpha), along, tolerance, share, tuple(judged))


def settle_rule(rule: ToleranceRule, beta: float = 0.05) -> Settlement:
    """For an inconclusive rule. Its runs are replicates at each design point or, along a fit, rows in all."""
    tolerance = rule.tolerance
    undecided = [point for point in rule.points if point.verdict != "adequate"]

    def sd(point: PointError) -> float:
        return point.se * point.rows**0.5

    # The point with least room decides: it is the first to fail, or the last to pass.
    worst = min(undecided, key=lambda p: min(p.error - tolerance.low, tolerance.high - p.error) / sd(p))
    must_all_pass = len(undecided) if tolerance.holds(worst.error) else 1
    chance = 1 - (1 - SETTLING_CHANCE) / must_all_pass
    return settle(Design(sd(worst)), worst.rows, worst.error, tolerance, rule.alpha_each, beta, chance)


def _at_design_points(points: DesignPoints) -> list[tuple[float, int, Estimate]]:
    """Each point uses its own scatter. One that shows none borrows the pooled scatter of all."""
    estimates = []
    for at, size, mean, squares in zip(points.at, points.sizes, points.means, points.squares, strict=True):
        scatter, df = (squares, size - 1) if squares else (points.pure_error, points.pure_error_df)
        estimates.append(
            (float(at), int(size), Estimate(float(mean), float(scatter / df / size) ** 0.5, int(df)))
        )
    return estimates


def _along_fit(
    x: Floats, errors: Floats, distinct: int, tolerance: Tolerance, alpha: float, scale: float
) -> tuple[Along, list[tuple[float, int, Estimate]]]:
    """A line can fail a model, but only a parabola can pass one: a bend too slight to be significant
    can still carry the error over the edge."""
    line = Polynomial(x, errors)
    require_scatter(line, scale)
    places = [float(x.min()), float(x.mean()), float(x.max())]
    bend = bend_p_value(x, line.residuals, distinct)
    if bend is None or (bend > alpha and not all(tolerance.holds(line.value(at)) for at in places)):
        return "fitted line", _fitted_errors(line, places, x.size)
    curve = Polynomial(x, errors, 2)
    require_scatter(curve, scale)
    return "fitted curve", _fitted_errors(curve, np.linspace(x.min(), x.max(), 5).tolist(), x.size)


def _fitted_errors(fit: Polynomial, places: list[float], rows: int) -> list[tuple[float, int, Estimate]]:
    # Scatter often grows with x, and the classical error would then pass a bad model too easily.
    return [
        (
            at,
            rows,
            Estimate(fit.value(at), max(fit.standard_error(at), fit.robust_standard_error(at)), fit.df),
        )
        for at in places
    ]
