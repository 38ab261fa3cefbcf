"""One measure by the textbook rules. Stored checks verify by this, so its results must not change."""

from dataclasses import dataclass

import numpy as np
from msgspec.structs import replace

from analysis.checks.columns import tolerance_of
from analysis.checks.data import DataByRole
from analysis.checks.results import ComparisonResult, MeasureResult, Outcome, with_notes
from analysis.checks.settings import ComparisonSettings, Limits, MeasureSettings
from analysis.checks.single_run import single_run, without_a_test
from analysis.errors import InputError
from analysis.explain.comparison.measure import explain_comparison
from analysis.explain.power.phrases import METHOD_NAMES
from analysis.stats.comparison.choice import choose_method, compare_by
from analysis.stats.comparison.criteria import Criteria
from analysis.stats.comparison.pairing import join_periods
from analysis.stats.comparison.result import Comparison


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
            single_run(row, float(np.nanmean(simulated)), float(np.nanmean(observed)), choice.reason)
        )
    reason, suited = choice.reason, "paired" if paired else choice.method
    if method and method != suited:
        reason = (
            f"Chosen by the modeller: {METHOD_NAMES[method]}. Suited to the data: {METHOD_NAMES[suited]}."
        )
        notes.append(reason)
    criteria = Criteria(
        tolerance_of(measure.tolerance),
        settings.alpha,
        settings.beta,
        settings.alternative,
        seed,
        counts_vary=False,
    )
    result = compare_by(
        method or suited, simulated, observed, criteria, simulated_keys=output.keys, real_keys=keys
    )
    return Compared(_tested(row, result, reason), result, tuple(notes))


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
