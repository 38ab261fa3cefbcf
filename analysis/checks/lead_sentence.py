"""A comparison in one sentence: which measure is wrong, and by how much."""

from collections.abc import Sequence

from analysis.checks.measure_rows import MeasureRow, beyond_the_average, furthest_error
from analysis.checks.results import MeasureResult
from analysis.explain.wording import count

MOST_TOLD = 2


def lead_sentence(version: str, outlook: str, rows: Sequence[MeasureRow]) -> str:
    """`outlook` is the whole comparison's, and `rows` are worst first."""
    counted = [row for row in rows if row.counts]
    if outlook == "plain":
        return f"A single run cannot pass or fail {version}. In this one, {_told(counted or rows)}."
    if outlook == "bad":
        failing = [row for row in counted if row.result.fails_overall] or counted[:1]
        if not any(map(_has_a_standard, failing)):
            return f"{version} differs from reality by more than chance: {_told(failing)}."
        return f"{version} is not close enough to reality: {_told(failing)}."
    if outlook == "open":
        return _unsettled(version, [row for row in counted if row.outlook != "good"] or counted)
    measures = [row for row in counted if isinstance(row.result, MeasureResult)] or counted
    where = (
        f"“{measures[0].label}”" if len(measures) == 1 else f"its {count(len(measures), 'primary measure')}"
    )
    if doubtful := [row for row in rows if row.is_wrong or (row.counts and row.outlook != "good")]:
        return f"{version} passes what was asked of it, but {_told(doubtful)}."
    return f"{version} is close enough to reality on {where}."


def _unsettled(version: str, rows: Sequence[MeasureRow]) -> str:
    suspects = [row for row in rows if row.result.verdict == "inadequate"]
    if suspects := suspects or [row for row in rows if row.is_wrong]:
        return f"{version} has not passed, and may be wrong: {_told(suspects)}."
    if not any(map(_has_a_standard, rows)):
        return f"{version} cannot pass until you say how close is close enough: {_told(rows)}."
    return f"{version} is not yet shown to be close enough, nor to be wrong: {_told(rows)}."


def _has_a_standard(row: MeasureRow) -> bool:
    return bool(row.tolerance or (isinstance(row.result, MeasureResult) and row.result.criterion))


def _told(rows: Sequence[MeasureRow]) -> str:
    clauses = [_clause(row) for row in rows[:MOST_TOLD]]
    if len(rows) > MOST_TOLD:
        return f"{' and '.join(clauses)}, with {len(rows) - MOST_TOLD} more below"
    return ", and ".join(clauses)


def _clause(row: MeasureRow) -> str:
    result = row.result
    allowed = f" (tolerance {row.tolerance})" if row.tolerance else ""
    if isinstance(result, MeasureResult) and result.verdict != "inadequate":
        if beyond := beyond_the_average(result):
            return f"“{row.label}” is {beyond}{allowed}"
        if result.verdict == "inconclusive" and (furthest := furthest_error(result)):
            return f"“{row.label}” could be up to {furthest}{allowed}"
    return f"“{row.label}” is {row.error}{allowed}"
