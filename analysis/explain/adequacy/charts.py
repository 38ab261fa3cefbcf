"""The charts of an adequacy test."""

import numpy as np
from scipy import special

from analysis.charts.spec import Axis, Chart, Guide, Series
from analysis.explain.comparison.marks import one_to_one, points, thinning_note
from analysis.explain.power.phrases import axis_label, tolerance_text
from analysis.explain.power.risks import tolerance_band
from analysis.explain.wording import number, quantity
from analysis.stats.adequacy.assess import Adequacy, axes
from analysis.stats.adequacy.kleijnen import sums_and_differences
from analysis.stats.adequacy.tolerance_rule import PointError, ToleranceRule
from analysis.stats.samples import Floats

MOST_SHOWN = 25
POSITIONS = {"exact": "Reference", "deterministic": "Prediction", "noisy": "Mean of simulated and reference"}


def adequacy_charts(result: Adequacy, unit: str) -> tuple[Chart, ...]:
    simulated, reference = np.array(result.simulated), np.array(result.reference)
    x, y = axes(simulated, reference, result.method)
    charts = [_errors_chart(result.tolerance_rule, result, unit)] if result.tolerance_rule else []
    charts.append(_agreement_chart(result, x, y, unit))
    if line := result.line:
        fitted = line.intercept.estimate + line.slope.estimate * x
        charts += _residual_charts(fitted, y - fitted, "Fitted value")
    if test := result.kleijnen:
        tested = np.array(result.geometric_means or result.simulated)
        runs = np.array(result.runs or 1, dtype=float)
        sums, differences = sums_and_differences(tested, reference, test.logs, runs)
        logs = ", in logs" if test.logs else ""
        chart = Chart(
            "Differences against sums",
            f"A valid model scatters about 0 with no slope. The fitted slope is {number(test.slope)}.",
            Axis(f"Simulated plus reference{logs}"),
            Axis(f"Simulated minus reference{logs}"),
            (points(sums, differences, "Rows"), _fitted_line(sums, test.intercept, test.slope)),
            (Guide("y", 0),),
        )
        charts += [
            chart,
            *_residual_charts(sums, differences - test.intercept - test.slope * sums, f"Sum{logs}"),
        ]
    return tuple(charts)


def points_shown(rule: ToleranceRule) -> list[PointError]:
    """All of them, or those with most evidence against the model, in order of x."""
    worst = sorted(rule.points, key=lambda point: (point.verdict == "adequate", point.p_inadequate))
    return sorted(worst[:MOST_SHOWN], key=lambda point: point.at)


def _errors_chart(rule: ToleranceRule, result: Adequacy, unit: str) -> Chart:
    shown = points_shown(rule)
    inside = sum(point.verdict == "adequate" for point in rule.points)
    marks = Series(
        "intervals",
        tuple(point.error for point in shown),
        tuple(range(len(shown))),
        low=tuple(point.interval.low for point in shown),
        high=tuple(point.interval.high for point in shown),
    )
    return Chart(
        "The error against the tolerance",
        f"Intervals wholly inside {tolerance_text(rule.tolerance, unit)}: {inside:,} of {len(rule.points):,}."
        + (f" The worst {MOST_SHOWN} are drawn." if len(shown) < len(rule.points) else ""),
        Axis(axis_label("Simulated minus reference", unit)),
        Axis(POSITIONS[result.method], categories=tuple(number(point.at, 5) for point in shown)),
        (marks,),
        (tolerance_band(rule.tolerance), Guide("x", 0, label="No error")),
    )


def _agreement_chart(result: Adequacy, x: Floats, y: Floats, unit: str) -> Chart:
    across, up = (
        ("Simulated", "Reference") if result.method == "deterministic" else ("Reference", "Simulated")
    )
    series = [one_to_one(x, y), points(x, y, "Rows")]
    if result.line:
        series.append(_fitted_line(x, result.line.intercept.estimate, result.line.slope.estimate))
    return Chart(
        f"{up} against {across.lower()}",
        f"A valid model follows the 1:1 line. The mean absolute error is {quantity(result.errors.mae, unit)}."
        + thinning_note(x.size),
        Axis(axis_label(across, unit)),
        Axis(axis_label(up, unit)),
        tuple(series),
    )


def _fitted_line(x: Floats, intercept: float, slope: float) -> Series:
    ends = float(x.min()), float(x.max())
    return Series("line", ends, tuple(intercept + slope * end for end in ends), "Fitted line", "simulated")


def _residual_charts(along: Floats, residuals: Floats, name: str) -> list[Chart]:
    scores = special.ndtri((np.arange(residuals.size) + 0.625) / (residuals.size + 0.25))
    normal = _fitted_line(scores, 0, float(residuals.std()))
    return [
        Chart(
            "Residuals",
            "They should form a level band about 0, with no bend or funnel." + thinning_note(residuals.size),
            Axis(name),
            Axis("Residual"),
            (points(along, residuals, "Residuals"),),
            (Guide("y", 0),),
        ),
        Chart(
            "Residuals against normal scores",
            "Normal residuals follow the straight line.",
            Axis("Normal score"),
            Axis("Residual"),
            (
                Series("line", normal.x, normal.y, "Normal", "muted"),
                points(scores, np.sort(residuals), "Residuals"),
            ),
        ),
    ]
