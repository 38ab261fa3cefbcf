"""The charts of a comparison."""

import numpy as np

from analysis.charts.spec import Axis, Chart, Guide, Series, Tone
from analysis.explain.comparison.marks import (
    MOST_POINTS,
    one_to_one,
    points,
    spaced,
    thinned_line,
    thinning_note,
)
from analysis.explain.power.phrases import axis_label, level_text, span, tolerance_text
from analysis.explain.power.risks import tolerance_band
from analysis.explain.wording import number, percent
from analysis.stats.comparison.result import Comparison
from analysis.stats.samples import Floats

Sides = tuple[tuple[str, Tone, Floats], ...]


def interval_chart(result: Comparison, unit: str) -> Chart:
    shown = [result.interval]
    if result.range_test:
        shown.insert(0, result.range_test.deciding_interval)
    names = [f"{level_text(interval.level)} interval" for interval in shown]
    summary = f"The {names[0]} runs from {span(shown[0].low, shown[0].high, unit)}."
    guides = [Guide("x", 0, label="No difference")]
    if result.tolerance:
        names[0] += " (verdict)"
        summary += f" The tolerance is {tolerance_text(result.tolerance, unit)}."
        guides.insert(0, tolerance_band(result.tolerance))
    marks = Series(
        "intervals",
        (result.difference,) * len(shown),
        tuple(range(len(shown))),
        low=tuple(interval.low for interval in shown),
        high=tuple(interval.high for interval in shown),
    )
    title = "The difference against the tolerance" if result.tolerance else "The difference"
    x, y = Axis(axis_label("Simulated minus real", unit)), Axis(categories=tuple(names))
    return Chart(title, summary, x, y, (marks,), tuple(guides))


def data_charts(result: Comparison, label: str, unit: str) -> tuple[Chart, ...]:
    simulated, real, measure = result.simulated.array, result.real.array, Axis(axis_label(label, unit))
    sides: Sides = (("Simulated", "simulated", simulated), ("Real", "real", real))
    if real.size == 1:
        across, along = (Guide(axis, result.real.mean, label="Real") for axis in ("x", "y"))
        return _boxes(sides[:1], measure, (across,)), _series(sides[:1], measure, (along,))
    charts = (
        _ecdfs(sides, measure, result),
        _qq(simulated, real, unit),
        _boxes(sides, measure),
        _series(sides, measure),
    )
    return (_scatter(simulated, real, unit), *charts) if result.method == "paired" else charts


def shape_charts(simulated: Floats, real: Floats, label: str, unit: str) -> tuple[Chart, ...]:
    if real.size == 1:
        return ()
    sides: Sides = (("Model", "simulated", simulated), ("Real", "real", real))
    return _qq(simulated, real, unit), _boxes(sides, Axis(axis_label(label, unit)))


def _boxes(sides: Sides, measure: Axis, guides: tuple[Guide, ...] = ()) -> Chart:
    boxes, summaries = [], []
    for place, (name, tone, values) in enumerate(sides):
        least, lower, median, upper, most = np.quantile(values, [0, 0.25, 0.5, 0.75, 1]).tolist()
        boxes.append(Series("boxes", (median,), (place,), name, tone, (least,), (most,), (lower,), (upper,)))
        summaries.append(f"{name}: median {number(median)}, from {span(least, most)}.")
    summary = " ".join([*summaries, "A box holds the middle half, and its whiskers reach the extremes."])
    return Chart(
        "Box plots", summary, measure, Axis(categories=tuple(s[0] for s in sides)), tuple(boxes), guides
    )


def _series(sides: Sides, measure: Axis, guides: tuple[Guide, ...] = ()) -> Chart:
    lines = tuple(
        Series("line", *thinned_line(np.arange(1.0, values.size + 1), values), name, tone)
        for name, tone, values in sides
    )
    summary = (
        "Each value in the order of its row. A drift or a cycle means that the periods are not independent."
    )
    note = thinning_note(max(side[2].size for side in sides))
    return Chart("Period by period", summary + note, Axis("Period"), measure, lines, guides)


def _ecdfs(sides: Sides, measure: Axis, result: Comparison) -> Chart:
    steps = []
    for name, tone, values in sides:
        distinct, counts = np.unique(values, return_counts=True)
        keep = spaced(distinct.size)
        x, y = distinct[keep].tolist(), (np.cumsum(counts)[keep] / values.size).tolist()
        steps.append(Series("steps", (x[0], *x), (0.0, *y), name, tone))
    gap = percent(result.shape.statistic if result.shape else None)
    summary = f"The share of periods at or below each value. The widest gap between the two is {gap}."
    return Chart(
        "Cumulative distributions", summary, measure, Axis("Share", 0, 1, percent=True), tuple(steps)
    )


def _qq(simulated: Floats, real: Floats, unit: str) -> Chart:
    size = min(simulated.size, real.size, MOST_POINTS)
    shares = (np.arange(size) + 0.5) / size
    x, y = (np.quantile(values, shares, method="hazen") for values in (real, simulated))
    return Chart(
        "Q-Q plot",
        "Matching quantiles of the two sides. They follow the line when the distributions are alike.",
        Axis(axis_label("Real quantiles", unit)),
        Axis(axis_label("Simulated quantiles", unit)),
        (one_to_one(x, y), points(x, y, "Quantiles")),
    )


def _scatter(simulated: Floats, real: Floats, unit: str) -> Chart:
    above = int(np.count_nonzero(simulated > real))
    return Chart(
        "Simulated against real",
        f"The model is above the real value in {above:,} of {real.size:,} periods.{thinning_note(real.size)}",
        Axis(axis_label("Real", unit)),
        Axis(axis_label("Simulated", unit)),
        (one_to_one(real, simulated), points(real, simulated, "Periods")),
    )
