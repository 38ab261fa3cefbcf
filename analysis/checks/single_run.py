"""One run beside one real period, which supports a table and no test."""

from msgspec.structs import replace

from analysis.checks.results import ComparisonResult, MeasureResult, Outcome, with_notes
from analysis.errors import InputError
from analysis.explain.comparison.side_by_side import explain_side_by_side
from analysis.stats.comparison.side_by_side import side_by_side

SINGLE_RUN = "side-by-side"


def single_run(row: MeasureResult, simulated: float, real: float, reason: str) -> MeasureResult:
    figures = {"simulated_mean": simulated, "real_mean": real, "difference": simulated - real}
    return replace(row, method=SINGLE_RUN, reason=reason, problem=reason, **figures)


def without_a_test(rows: list[MeasureResult]) -> Outcome:
    """The table for a single historical run. With nothing to show at all, the first problem is raised."""
    if not any(row.method == SINGLE_RUN for row in rows):
        raise InputError(f"{rows[0].label}: {rows[0].problem}")
    table = side_by_side(
        {row.label: row.simulated_mean for row in rows}, {row.label: row.real_mean for row in rows}
    )
    explanation = explain_side_by_side(table, units={row.label: row.unit for row in rows})
    problems = [f"{row.label}: {row.problem}" for row in rows if row.method != SINGLE_RUN]
    return Outcome("untested", ComparisonResult("untested", tuple(rows)), with_notes(explanation, problems))
