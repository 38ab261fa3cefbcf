"""One measure of a version against the real system."""

from dataclasses import dataclass

import numpy as np
from msgspec.structs import replace

from analysis.checks.columns import tolerance_of
from analysis.checks.data import DataByRole
from analysis.checks.results import ComparisonResult, MeasureResult, Outcome, with_notes
from analysis.checks.settings import ComparisonSettings, Limits, MeasureSettings
from analysis.errors import InputError
from analysis.explain.comparison.measure import explain_comparison
from analysis.explain.comparison.side_by_side import explain_side_by_side
from analysis.explain.power.phrases import METHOD_NAMES
from analysis.stats.comparison.choice import choose_method, compare_by
from analysis.stats.comparison.criteria import Criteria
from analysis.stats.comparison.pairing import join_periods
from analysis.stats.comparison.result import Comparison
from analysis.stats.comparison.side_by_side import side_by_side

SINGLE_RUN = "side-by-side"


@dataclass(frozen=True)
class Compared:
    row: MeasureResult
    comparison: Comparison | None = None
    notes: tuple[str, ...] = ()


def check_one_measure(settings: ComparisonSettings, data_by_role: DataByRole, seed: int) -> Outcome:
    (measure,) = settings.measures
    compared = compare_measure(measure, settings, data_by_role, seed)
    if (result := compared.comparison) is None:
        return without_a_test([compared.row])
    explanation = explain_comparison(
        result, label=measure.label, unit=measure.unit, reason=compared.row.reason
    )
    explanation = replace(explanation, title=f"{measure.label} against {against(data_by_role)}")
    whole = ComparisonResult(result.verdict, (compared.row,), result)
    return Outcome(result.verdict, whole, with_notes(explanation, compared.notes))


def against(data_by_role: DataByRole) -> str:
    return data_by_role["real"].provenance.name if "real" in data_by_role else "the real figure"


def compare_measure(
    measure: MeasureSettings, settings: ComparisonSettings, data_by_role: DataByRole, seed: int
) -> Compared:
    """A measure that cannot be tested says why, so that it does not stop the others."""
    row = MeasureResult(measure.key, measure.label, measure.unit, measure.primary, "untested")
    try:
        return _compare(row, measure, settings, data_by_role, seed)
    except InputError as error:
        return Compared(replace(row, problem=str(error)))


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


def _compare(
    row: MeasureResult,
    measure: MeasureSettings,
    settings: ComparisonSettings,
    data_by_role: DataByRole,
    seed: int,
) -> Compared:
    output, real, method = data_by_role["simulated"], data_by_role.get("real"), settings.method
    if not output.has(measure.key):
        raise InputError("The version's output has no values of this measure.")
    simulated, notes = output.values(measure.key), []
    if real and real.has(measure.key):
        observed, keys, paired, constant = real.values(measure.key), real.keys, settings.paired, False
        if measure.target is not None:
            notes.append(f"{measure.label} has real periods, so its single real figure was not used.")
    elif measure.target is not None:
        observed, keys, paired, constant = [measure.target], None, False, not measure.target_is_one_period
        method = None if method in ("welch", "paired") else method
    else:
        raise InputError("There are no real values of this measure. Add real data, or give it a real figure.")
    # An override to an unpaired method must work even where the keys do not match.
    pairs = paired and method in (None, "paired")
    choice = choose_method(
        simulated,
        observed,
        paired=pairs,
        real_is_constant=constant,
        simulated_keys=output.keys,
        real_keys=keys,
    )
    if choice.method == "side-by-side":
        if pairs:
            joined = join_periods(simulated, observed, output.keys, keys)
            simulated, observed = joined.simulated.tolist(), joined.real.tolist()
        return Compared(
            _single_run(row, float(np.nanmean(simulated)), float(np.nanmean(observed)), choice.reason)
        )
    reason, suited = choice.reason, "paired" if paired else choice.method
    if method and method != suited:
        reason = (
            f"Chosen by the modeller: {METHOD_NAMES[method]}. Suited to the data: {METHOD_NAMES[suited]}."
        )
        notes.append(reason)
    criteria = Criteria(
        tolerance_of(measure.tolerance), settings.alpha, settings.beta, settings.alternative, seed
    )
    result = compare_by(
        method or suited, simulated, observed, criteria, simulated_keys=output.keys, real_keys=keys
    )
    return Compared(_tested(row, result, reason), result, tuple(notes))


def _single_run(row: MeasureResult, simulated: float, real: float, reason: str) -> MeasureResult:
    figures = {"simulated_mean": simulated, "real_mean": real, "difference": simulated - real}
    return replace(row, method=SINGLE_RUN, reason=reason, problem=reason, **figures)


def _tested(row: MeasureResult, result: Comparison, reason: str) -> MeasureResult:
    interval = result.range_test.deciding_interval if result.range_test else result.interval
    return replace(
        row,
        verdict=result.verdict,
        method=result.method,
        reason=reason,
        simulated_mean=result.simulated.mean,
        real_mean=result.real.mean,
        difference=result.difference,
        low=interval.low,
        high=interval.high,
        level=interval.level,
        tolerance=result.tolerance and Limits(result.tolerance.low, result.tolerance.high),
    )
