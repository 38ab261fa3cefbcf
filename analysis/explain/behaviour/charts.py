"""A measure's pictures. Real is always drawn in the tone "real", and the model in "simulated"."""

from collections.abc import Sequence

import numpy as np

from analysis.charts.spec import Axis, Chart, Guide, Series, Tone
from analysis.explain.behaviour.compared import ComparedMeasure
from analysis.explain.behaviour.sentences import when
from analysis.explain.comparison.marks import (
    MOST_POINTS,
    one_to_one,
    points,
    spaced,
    thinned_band,
    thinned_line,
    thinning_note,
)
from analysis.explain.power.phrases import axis_label, level_text, span, tolerance_text
from analysis.explain.power.risks import tolerance_band
from analysis.explain.wording import count, number, percent, quantity
from analysis.stats.behaviour.envelope import band_of
from analysis.stats.samples import Floats

MOST_NAMED_PERIODS = 400
FEWEST_FOR_HISTOGRAM = 20
MOST_COUNT = 7  # up to this, each whole number has a bar, however few the values


def measure_charts(compared: ComparedMeasure) -> list[Chart]:
    """The one that best shows the verdict is first."""
    found = compared.assessment
    sides = found.sides
    drawn = [distributions_chart(compared)]
    if sides.periods == 1:
        return drawn
    if not sides.matched:
        return [*drawn, _unmatched_history(compared)] if sides.consecutive else drawn
    in_pairs = [_history(compared), _scatter(compared)] if sides.consecutive else [_scatter(compared)]
    return [*drawn, *in_pairs] if found.objections == ("spread",) else [*in_pairs, *drawn]


def _history(compared: ComparedMeasure) -> Chart:
    """The real history over the band of runs. Runs lie on top of each other, never end to end."""
    found = compared.assessment
    sides = found.sides
    across, x = _time_axis(compared.period_keys)
    series = [
        Series("line", *thinned_line(x, sides.real), "Real", "real"),
        Series(
            "line",
            *thinned_line(x, sides.mean_run),
            "Model" if sides.runs == 1 else "Model, mean run",
            "simulated",
        ),
    ]
    summary = ""
    if sides.runs_differ:
        low, high, is_envelope = band_of(sides, found.criteria.alpha)
        name = f"{level_text(1 - found.criteria.alpha)} envelope" if is_envelope else "Range"
        places, lows, highs = thinned_band(x, low, high)
        series.append(
            Series("band", places, (), f"{name} of {count(sides.runs, 'run')}", "simulated", lows, highs)
        )
        outside = int(np.count_nonzero((sides.real < low) | (sides.real > high)))
        if is_envelope:
            perfect = f"would leave at all only {level_text(found.criteria.alpha)} of the time"
        else:
            perfect = f"would leave in about {round(2 * sides.periods / (sides.runs + 1)):,}"
        summary = (
            f"The real history leaves the band in {outside:,} of {count(sides.periods, 'period')}. "
            f"With a perfect model it {perfect}. "
        )
    if compared.peaks:
        simulated, real = compared.peaks
        summary += (
            f"It peaks at {quantity(real.value, compared.unit)} {when(real)}, "
            f"and the model at {number(simulated.value)} {when(simulated)}."
        )
    title = f"{compared.label}: the real history and the model"
    return Chart(title, summary + thinning_note(sides.periods), across, _axis(compared), tuple(series))


def _unmatched_history(compared: ComparedMeasure) -> Chart:
    """The runs are of other periods, so they give one level band."""
    sides = compared.assessment.sides
    across, x = _time_axis(compared.period_keys)
    low, high = np.quantile(sides.values, [0.05, 0.95]).tolist()
    ends = (float(x[0]), float(x[-1]))
    series = (
        Series("line", *thinned_line(x, sides.real), "Real", "real"),
        Series("line", ends, (sides.simulated_mean,) * 2, "Model, mean", "simulated"),
        Series("band", ends, (), "Central 90% of the model", "simulated", (low, low), (high, high)),
    )
    summary = f"Nine in ten of the model's values lie from {span(low, high, compared.unit)}."
    title = f"{compared.label}: the real history and the model"
    return Chart(title, summary + thinning_note(sides.periods), across, _axis(compared), series)


def _time_axis(keys: Sequence[str]) -> tuple[Axis, Floats]:
    """Numbered periods stand at their numbers. Others stand in order, under their names."""
    try:
        numbers = np.array(keys, dtype=np.float64)
        if np.isfinite(numbers).all() and (np.diff(numbers) > 0).all():
            return Axis("Period"), numbers
    except ValueError:
        pass
    places = np.arange(len(keys), dtype=np.float64)
    if len(keys) <= MOST_NAMED_PERIODS:
        return Axis(categories=tuple(keys)), places
    return Axis(f"Period, from {keys[0]} to {keys[-1]}"), places + 1


def _scatter(compared: ComparedMeasure) -> Chart:
    sides, unit = compared.assessment.sides, compared.unit
    simulated, real = sides.mean_run, sides.real
    above = int(np.count_nonzero(simulated > real))
    return Chart(
        f"{compared.label}: model against real",
        f"The model is above the real value in {above:,} of {real.size:,} periods.{thinning_note(real.size)}",
        Axis(axis_label("Real", unit)),
        Axis(axis_label("Model", unit)),
        (one_to_one(real, simulated), points(real, simulated, "Periods")),
    )


def distributions_chart(compared: ComparedMeasure) -> Chart:
    """Histograms where there are values enough, and otherwise cumulative shares, which hide nothing."""
    sides = compared.assessment.sides
    both: tuple[tuple[str, Tone, Floats], ...] = (
        ("Real", "real", sides.real),
        ("Model", "simulated", sides.values),
    )
    title = f"{compared.label}: both distributions"
    if sides.periods == 1:
        summary = (
            f"The model's values run from {span(sides.values.min(), sides.values.max(), compared.unit)}."
        )
        share = Axis("Share at or below", 0, 1, percent=True)
        guide = Guide("x", sides.real_mean, label="Real")
        return Chart(title, summary, _axis(compared), share, (_cumulative(*both[1]),), (guide,))
    summary = (
        f"The real values average {quantity(sides.real_mean, compared.unit)} and the model's "
        f"{number(sides.simulated_mean)}."
    )
    if (inside := compared.assessment.share_inside) is not None and not sides.matched:
        summary += f" {percent(inside)} of the real ones lie in the model's usual range."
    are_few_counts = sides.scale <= MOST_COUNT and all((each % 1 == 0).all() for _, _, each in both)
    if min(sides.periods, sides.values.size) < FEWEST_FOR_HISTOGRAM and not are_few_counts:
        share = Axis("Share at or below", 0, 1, percent=True)
        return Chart(title, summary, _axis(compared), share, tuple(_cumulative(*side) for side in both))
    edges = _bin_edges(sides.real, sides.values)
    series = tuple(
        Series(
            "histogram",
            tuple(edges.tolist()),
            tuple((np.histogram(values, edges)[0] / values.size).tolist()),
            name,
            tone,
        )
        for name, tone, values in both
    )
    return Chart(title, summary, _axis(compared), Axis("Share of periods", 0, percent=True), series)


def _bin_edges(real: Floats, simulated: Floats) -> Floats:
    low, high = float(min(real.min(), simulated.min())), float(max(real.max(), simulated.max()))
    bins = int(np.clip(2 * np.sqrt(real.size), 8, 30))
    if low == high or ((real % 1 == 0).all() and (high - low >= 1)):
        # Bins of whole numbers must each hold equally many, or they draw a comb.
        width = np.ceil((high - low + 1) / bins)
        return np.asarray(np.arange(np.floor(low) - 0.5, high + width, width))
    return np.linspace(low, high, bins + 1)


def _cumulative(name: str, tone: Tone, values: Floats) -> Series:
    distinct, counts = np.unique(values, return_counts=True)
    keep = spaced(distinct.size) if distinct.size > MOST_POINTS else slice(None)
    x, y = distinct[keep].tolist(), (np.cumsum(counts)[keep] / values.size).tolist()
    return Series("steps", (x[0], *x), (0.0, *y), name, tone)


def interval_chart(compared: ComparedMeasure) -> Chart:
    level, unit = compared.assessment.level, compared.unit
    interval = level.interval
    name = f"{level_text(interval.level)} interval"
    summary = f"The {name} runs from {span(interval.low, interval.high, unit)}."
    guides = [Guide("x", 0, label="No difference")]
    if level.tolerance:
        summary += f" The tolerance is {tolerance_text(level.tolerance, unit)}."
        guides.insert(0, tolerance_band(level.tolerance))
    marks = Series(
        "intervals", (level.estimate.difference,), (0,), low=(interval.low,), high=(interval.high,)
    )
    title = "The difference against the tolerance" if level.tolerance else "The difference"
    across = Axis(axis_label("Simulated minus real", unit))
    return Chart(title, summary, across, Axis(categories=(name,)), (marks,), tuple(guides))


def against_tolerances(measures: Sequence[ComparedMeasure]) -> Chart | None:
    """Measures have different units, so each is drawn with its tolerance from −1 to 1."""
    if len(measures) == 1:
        return interval_chart(measures[0])
    names, scaled, inside = [], [], 0
    for compared in measures:
        level = compared.assessment.level
        if level.tolerance:
            low, high = level.tolerance.low, level.tolerance.high
            values = (level.estimate.difference, level.interval.low, level.interval.high)
            names.append(compared.label)
            scaled.append([(2 * value - low - high) / (high - low) for value in values])
            inside += level.verdict == "adequate"
    if not names:
        return None
    middles, lows, highs = zip(*scaled, strict=True)
    return Chart(
        "Each average against its tolerance",
        f"Intervals wholly inside their tolerance: {inside} of {len(names)}.",
        Axis("Difference, scaled so that each tolerance runs from −1 to 1"),
        Axis(categories=tuple(names)),
        (Series("intervals", middles, tuple(range(len(names))), low=lows, high=highs),),
        (Guide("x", -1, 1, "Tolerance"),),
    )


def _axis(compared: ComparedMeasure) -> Axis:
    return Axis(axis_label(compared.label, compared.unit))
