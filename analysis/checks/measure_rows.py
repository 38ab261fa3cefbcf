"""A comparison as a row for each measure, in few words. Light enough for any page."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from analysis.charts.spec import Axis, Chart, Series
from analysis.checks.results import BreakdownResult, MeasureResult
from analysis.checks.settings import Limits
from analysis.explain.explanation import Explanation
from analysis.explain.wording import (
    difference_size,
    listed,
    number,
    plus_or_minus,
    quantity,
)
from analysis.stats.behaviour.figures import CRITERIA

Move = Literal["closer", "further", "mixed", "no clear change"]

MOST_NAMED = 4
CLEAR = 0.01  # a p that is a sign of a fault, though only a tolerance can make it a verdict
SPREAD = {"too much": "too widely spread", "too little": "too narrowly spread", "": "wrongly spread"}


@dataclass(frozen=True)
class MeasureRow:
    """A measure, or a breakdown. Every string is ready to print."""

    key: str  # as in `Explanation.best_charts`
    label: str
    counts: bool  # towards the verdict
    verdict: str  # "Inadequate on timing"
    outlook: str
    error: str  # "3.2 min too low"
    remark: str  # "Its timing is wrong", or empty
    tolerance: str  # "±2 min", or empty
    figures: str  # "Model 12.1 min, real 15.3"
    chart: Chart | None  # real against model
    result: MeasureResult | BreakdownResult
    change: str = ""  # since the last version: "Closer: was 9 min too low"

    @property
    def is_wrong(self) -> bool:
        """Shown to be out, whether or not that counts in the verdict."""
        if isinstance(self.result, MeasureResult) and beyond_the_average(self.result):
            return True
        return self.result.verdict == "inadequate"

    @property
    def yardstick(self) -> str:
        """What it was judged against, and what else there is to say."""
        criterion = self.result.criterion if isinstance(self.result, MeasureResult) else None
        parts = [f"Tolerance {self.tolerance}" if self.tolerance else ""]
        if criterion:
            parts.append(f"Criterion: {CRITERIA[criterion.name]}")
        elif not self.tolerance and self.result.verdict != "untested":
            parts.append("No tolerance")
        return ". ".join(filter(None, [*parts, self.remark]))


def measure_rows(
    measures: Sequence[MeasureResult], breakdowns: Sequence[BreakdownResult], explanation: Explanation | None
) -> list[MeasureRow]:
    """Those that count come first, and among them the worst. A breakdown is here if it counts or is out."""
    charts = {}
    if explanation:
        charts = {key: explanation.charts[place] for key, place in explanation.best_charts.items()}
    rows = [_measure_row(each, charts.get(each.key)) for each in measures]
    for each in breakdowns:
        if each.tolerance or each.verdict == "inadequate":
            rows.append(breakdown_row(each, charts.get(f"breakdown {each.key}")))
    return sorted(rows, key=_concern)


def _concern(row: MeasureRow) -> tuple[float, ...]:
    result = row.result
    gravity = (
        row.counts,
        result.fails_overall,
        result.verdict == "inadequate",
        row.is_wrong,
        row.outlook != "good",
    )
    return tuple(-each for each in (*gravity, _reach(row)))


def _reach(row: MeasureRow) -> float:
    """How far out a measure that has not passed could be, in tolerances."""
    result = row.result
    if not isinstance(result, MeasureResult) or row.outlook == "good" or not result.tolerance:
        return 0
    if result.low is None or result.high is None:
        return 0
    low, high = result.tolerance.low, result.tolerance.high
    return max(low - result.low, result.high - high) / ((high - low) or 1)


def _measure_row(result: MeasureResult, chart: Chart | None) -> MeasureRow:
    figures = ""
    if result.simulated_mean is not None and result.real_mean is not None:
        figures = _both(result.simulated_mean, result.real_mean, result.unit)
        chart = chart or _averages_chart(result, figures)
    error, remark = _error(result)
    verdict, outlook = result.verdict_words.capitalize(), result.outlook
    if result.only_on_average or (outlook == "good" and result.objections):
        outlook = "open"  # so that it is not taken for a whole pass
    elif result.verdict == "inadequate" and result.primary and not result.fails_overall:
        verdict += ", taken alone"
    return MeasureRow(
        key=result.key,
        label=result.label,
        counts=result.primary,
        verdict=verdict,
        outlook=outlook,
        error=error,
        remark=remark,
        tolerance=_limits(result.tolerance, result.unit),
        figures=figures,
        chart=chart,
        result=result,
    )


def _error(result: MeasureResult) -> tuple[str, str]:
    """What decides the verdict, and then what else is wrong."""
    if result.difference is None:
        return "not compared", result.problem
    average, unit = _too(result.difference, result.unit), result.unit
    if beyond := beyond_the_average(result):
        if result.scope == "behaviour" and not {"high", "low"} & set(result.faults):
            return beyond, f"On average {average}"
        return average, f"Also {beyond}"
    if result.only_on_average and result.fit:
        return f"typically {difference_size(result.fit.rmse, unit)} out in a period", f"On average {average}"
    if result.faults == ("criterion",):
        return "outside its criterion", f"On average {average}"
    if result.verdict == "inconclusive" and (furthest := furthest_error(result)):
        return average, f"Could be up to {furthest}"
    return average, ""


def beyond_the_average(result: MeasureResult) -> str:
    """A fault of timing or spread, with its size. With no tolerance to exceed, a clear one is told."""
    for distance in result.distances:
        if distance.stands or (
            result.tolerance is None and not result.criterion and distance.p_value <= CLEAR
        ):
            size = difference_size(distance.distance, result.unit)
            return (
                f"mistimed, typically {size} out"
                if distance.kind == "timing"
                else f"{SPREAD[result.varies]}, by {size}"
            )
    return ""


def furthest_error(result: MeasureResult) -> str:
    """The end of the interval that lies furthest beyond the tolerance, if one does."""
    if result.low is None or result.high is None or result.tolerance is None:
        return ""
    below, above = result.tolerance.low - result.low, result.high - result.tolerance.high
    if max(below, above) <= 0:
        return ""
    return _too(result.low if below > above else result.high, result.unit)


def _both(simulated: float | None, real: float | None, unit: str) -> str:
    return f"Model {number(simulated)}, real {quantity(real, unit)}"


def _too(difference: float, unit: str) -> str:
    if difference == 0:
        return "equal"
    digits = 2 if abs(difference) < 1 else 3
    size = difference_size(abs(difference), unit, digits)
    return f"{size} too {'high' if difference > 0 else 'low'}"


def breakdown_row(result: BreakdownResult, chart: Chart | None) -> MeasureRow:
    known = [slot for slot in result.slots if slot.difference is not None]
    failing = [slot for slot in known if slot.fails_overall]
    error, figures = "not compared", ""
    if known:
        worst = max(failing or known, key=lambda slot: abs(slot.difference or 0))
        error = f"{_too(worst.difference or 0, result.unit)} at {worst.name}"
        figures = f"{_both(worst.simulated_mean, worst.real_mean, result.unit)}, at {worst.name}"
    names = [slot.name for slot in failing]
    counts = result.tolerance is not None and (result.must_pass or result.verdict == "inadequate")
    verdict, outlook = result.verdict.capitalize(), result.outlook
    if result.tolerance is None:
        verdict, outlook = "Differs", "open"
    elif not counts and result.verdict == "inconclusive":
        verdict, outlook = "No fault shown", "plain"
    return MeasureRow(
        key=f"breakdown {result.key}",
        label=result.label,
        counts=counts,
        verdict=verdict,
        outlook=outlook,
        error=error,
        remark=f"Out at {listed(names, MOST_NAMED)}" if len(names) > 1 else "",
        tolerance=_limits(result.tolerance, result.unit),
        figures=figures,
        chart=chart,
        result=result,
    )


def _limits(limits: Limits | None, unit: str) -> str:
    return plus_or_minus(limits.low, limits.high, unit, 3, relative=limits.percent) if limits else ""


def _averages_chart(result: MeasureResult, summary: str) -> Chart:
    """For a check that kept no chart of this measure."""
    series = (
        Series("bars", (0.0,), (result.real_mean,), "Real", "real"),
        Series("bars", (0.0,), (result.simulated_mean,), "Model", "simulated"),
    )
    title = f"{result.label}: both averages"
    return Chart(title, f"{summary}.", Axis(categories=("Average",)), Axis(result.unit), series)


def change_between(before: MeasureRow, now: MeasureRow) -> str:
    was = f"was {before.error}"
    old, new = before.result, now.result
    if not (isinstance(old, MeasureResult) and isinstance(new, MeasureResult)):
        return was[0].upper() + was[1:]
    move = move_between(old, new)
    return f"{move.capitalize()}: {was}" if move else ""


def move_between(old: MeasureResult, new: MeasureResult) -> Move | None:
    """Closer or further only where the change is clear: the intervals lie apart, or an objection moved."""
    if old.difference is None or new.difference is None:
        return None
    gain = 0.0
    # A model whose timing or spread has gone wrong is no closer for having a better average.
    if old.summary and new.summary:
        gain = len(old.objections) - len(new.objections)
    if _lie_apart(old, new):
        on_average = abs(old.difference) - abs(new.difference)
        if gain * on_average < 0:
            return "mixed"
        gain = gain or on_average
    return "closer" if gain > 0 else "further" if gain < 0 else "no clear change"


def _lie_apart(old: MeasureResult, new: MeasureResult) -> bool:
    if old.low is None or old.high is None or new.low is None or new.high is None:
        return False
    return old.high < new.low or new.high < old.low
