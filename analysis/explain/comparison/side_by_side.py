"""A single historical run in words."""

from collections.abc import Mapping

from analysis.explain.explanation import Explanation, FigureTable
from analysis.explain.power.phrases import axis_label
from analysis.explain.wording import number, percent
from analysis.stats.comparison.side_by_side import SideBySide


def explain_side_by_side(result: SideBySide, *, units: Mapping[str, str] | None = None) -> Explanation:
    """`units` is by the measures' names."""
    rows = tuple(
        (
            axis_label(row.name, (units or {}).get(row.name, "")),
            number(row.simulated, 6),
            number(row.real, 6),
            number(row.difference),
            percent(row.relative, 1),
        )
        for row in result.rows
    )
    columns = ("Measure", "Simulated", "Real", "Difference", "As a share of real")
    return Explanation(
        title="One run beside the real system",
        outlook="plain",
        verdict="No test: a single run",
        sentence="One run cannot show how much of a difference is chance, so these figures neither pass "
        "nor fail the model. For a test, make at least two runs, or replay at least two real periods.",
        tables=(FigureTable("Side by side", columns, rows),),
        formulas=("Difference = simulated − real.",),
    )
