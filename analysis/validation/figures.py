"""A measure's figures in words, shared by the printed summary, the web page and the PDF."""

from collections.abc import Sequence

from analysis.checks.results import MeasureResult
from analysis.checks.settings import Limits
from analysis.explain.explanation import FigureTable
from analysis.explain.power.phrases import axis_label, span
from analysis.explain.wording import number, plus_or_minus

URGENCY = ("inadequate", "inconclusive", "untested", "adequate")


def most_urgent_first(measures: Sequence[MeasureResult]) -> list[MeasureResult]:
    """The primary measures lead, and among them those that fail."""
    return sorted(measures, key=lambda measure: (not measure.primary, URGENCY.index(measure.verdict)))


def standing(measure: MeasureResult) -> str:
    return measure.verdict_words if measure.primary else f"({measure.verdict_words}; not counted)"


def difference_text(measure: MeasureResult) -> str:
    """Simulated minus real with its interval, as "+0.4 (-0.2 to 1)"."""
    difference, interval = signed(measure.difference), interval_text(measure)
    return f"{difference} ({interval})" if interval else difference


def signed(value: float | None) -> str:
    return f"+{number(value)}" if value and value > 0 else number(value)


def interval_text(measure: MeasureResult) -> str:
    if measure.low is None or measure.high is None:
        return ""
    edges = (measure.tolerance.low, measure.tolerance.high) if measure.tolerance else ()
    return span(measure.low, measure.high, edges=edges)


def limits_text(limits: Limits | None, unit: str = "") -> str:
    return plus_or_minus(limits.low, limits.high, unit, 4) if limits else "none"


def measures_table(measures: Sequence[MeasureResult]) -> FigureTable:
    rows = []
    for measure in measures:
        means = (number(measure.real_mean, 4), number(measure.simulated_mean, 4))
        label = axis_label(measure.label, "" if measure.label.endswith((")", "]", "%")) else measure.unit)
        rows.append(
            (label, *means, difference_text(measure), limits_text(measure.tolerance), standing(measure))
        )
    columns = ("Measure", "Real", "Model", "Model − real (interval)", "Tolerance", "Verdict")
    return FigureTable("", columns, tuple(rows))
