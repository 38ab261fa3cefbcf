"""The verdict over several measures in words."""

from collections.abc import Mapping

from analysis.charts.spec import Axis, Chart, Guide, Series
from analysis.explain.comparison.sentences import OUTLOOKS
from analysis.explain.explanation import Explanation, FigureTable
from analysis.explain.power.phrases import (
    axis_label,
    level_text,
    run_noun,
    settlement_sentence,
    span,
    tolerance_text,
)
from analysis.explain.wording import UNDEFINED, count, listed, number, p_number
from analysis.stats.comparison.several import MeasureVerdict, Overall


def explain_overall(
    result: Overall, *, label: str = "All primary measures", units: Mapping[str, str] | None = None
) -> Explanation:
    """`units` is by the measures' names."""
    columns = ("Measure", "Difference", "Interval", "Tolerance", "p, inadequate", "Taken alone")
    rows = tuple(_row(each, (units or {}).get(each.name, "")) for each in result.measures)
    return Explanation(
        title=label,
        outlook=OUTLOOKS[result.verdict],
        verdict=_headline(result),
        sentence=_sentence(result),
        cautions=tuple(
            filter(None, (_next_step(each) for each in result.measures if result.verdict == "inconclusive"))
        ),
        charts=_charts(result),
        tables=(FigureTable("Measures", columns, rows, "A difference is simulated minus real."),),
        formulas=(
            f"Adequate when all k = {len(result.measures)} measures are. Inadequate when one has p at most "
            f"alpha / k = {number(result.alpha_each)}, so that more tests bring no more false alarms.",
        ),
    )


def _headline(result: Overall) -> str:
    if result.verdict == "adequate":
        return "Adequate: every primary measure is within its tolerance"
    if result.verdict == "inadequate":
        return f"Inadequate on {count(sum(each.fails_overall for each in result.measures), 'measure')}"
    if any(each.verdict == "inadequate" for each in result.measures):
        return "Inconclusive: some sign of inadequacy"
    if all(each.p_inadequate is None for each in result.measures):
        return "Inconclusive: nothing could be tested"
    return "Inconclusive: no evidence of inadequacy"


def _sentence(result: Overall) -> str:
    groups: dict[str, list[str]] = {}
    for each in sorted(
        result.measures, key=lambda each: -(each.fails_overall + (each.verdict == "inadequate"))
    ):
        groups.setdefault(_standing(each), []).append(each.name)
    return " ".join(f"{standing}: {listed(names)}." for standing, names in groups.items())


def _standing(measure: MeasureVerdict) -> str:
    if measure.p_inadequate is None:
        return "Could not be tested"
    if measure.fails_overall:
        return "Shown to be inadequate"
    if measure.verdict == "inadequate":
        return "Inadequate taken alone, but within chance when this many measures are tested"
    return "Shown to be within the tolerance" if measure.verdict == "adequate" else "Not settled either way"


def _next_step(measure: MeasureVerdict) -> str:
    if measure.p_inadequate is None:
        return f"{measure.name}: the model cannot pass until this measure can be tested."
    if measure.settlement is None:
        return ""
    if measure.verdict == "inadequate" and measure.tolerance is None:
        return f"{measure.name}: there may be a difference. State a tolerance, to judge whether it matters."
    return f"{measure.name}: {settlement_sentence(measure.settlement, run_noun(measure.paired))}"


def _row(measure: MeasureVerdict, unit: str) -> tuple[str, ...]:
    interval = measure.interval
    return (
        axis_label(measure.name, unit),
        number(measure.difference),
        f"{span(interval.low, interval.high)} ({level_text(interval.level)})" if interval else UNDEFINED,
        tolerance_text(measure.tolerance) if measure.tolerance else UNDEFINED,
        p_number(measure.p_inadequate),
        measure.verdict if interval else "not tested",
    )


def _charts(result: Overall) -> tuple[Chart, ...]:
    """Measures have different units, so each is drawn with its tolerance from −1 to 1."""
    names, scaled = [], []
    for each in result.measures:
        if each.tolerance and each.interval and each.difference is not None:
            low, high = each.tolerance.low, each.tolerance.high
            values = (each.difference, each.interval.low, each.interval.high)
            names.append(each.name)
            scaled.append([(2 * value - low - high) / (high - low) for value in values])
    if not names:
        return ()
    middles, lows, highs = zip(*scaled, strict=True)
    inside = sum(each.verdict == "adequate" for each in result.measures)
    chart = Chart(
        "Each measure against its tolerance",
        f"Intervals wholly inside their tolerance: {inside} of {len(names)}.",
        Axis("Difference, scaled so that each tolerance runs from −1 to 1"),
        Axis(categories=tuple(names)),
        (Series("intervals", middles, tuple(range(len(names))), low=lows, high=highs),),
        (Guide("x", -1, 1, "Tolerance"),),
    )
    return (chart,)
