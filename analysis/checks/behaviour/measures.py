"""One measure compared, as a row of the result."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np
from msgspec.structs import replace

from analysis.checks.behaviour.arranging import Arranged, Layout
from analysis.checks.columns import tolerance_of
from analysis.checks.results import MeasureResult
from analysis.checks.settings import ComparisonSettings, Limits, MeasureSettings
from analysis.checks.single_run import single_run
from analysis.errors import InputError
from analysis.explain.behaviour.compared import ComparedMeasure
from analysis.explain.behaviour.sentences import how_it_varies, summary
from analysis.explain.power.phrases import METHOD_NAMES
from analysis.notes import Note, NoteKind
from analysis.stats.behaviour.assessment import assess, method_for
from analysis.stats.behaviour.intervals import Error, widest_estimate
from analysis.stats.behaviour.level import Level
from analysis.stats.behaviour.sides import Sides
from analysis.stats.comparison.criteria import Criteria
from analysis.stats.power.design import Method

if TYPE_CHECKING:
    from analysis.stats.comparison.result import Comparison

REASONS: dict[Method, str] = {
    "one-sample": "The real value is a known constant, so only the model's runs vary.",
    "one-period": "The real value is one observed period, so the test allows for its variation too.",
    "welch": "There are several real periods, independent of the runs, so both sides' variation counts.",
    "paired": "The model was run on the real periods, so each is compared with the mean of its runs.",
}


@dataclass(frozen=True)
class MeasureRow:
    row: MeasureResult
    compared: ComparedMeasure | None = None  # None when it could not be tested


def compare_measure(
    measure: MeasureSettings, settings: ComparisonSettings, layout: Layout, seed: int
) -> MeasureRow:
    """A measure that cannot be tested says why, so that it does not stop the others."""
    row = MeasureResult(
        measure.key, measure.label, measure.unit, measure.primary, "untested", scope=measure.scope
    )
    try:
        arranged = layout.measure(measure)
        sides = arranged.sides
        if sides.periods == sides.values.size == 1 and not sides.real_is_constant:
            reason = "There is one run of one real period, so no test is possible."
            return MeasureRow(single_run(row, sides.simulated_mean, sides.real_mean, reason))
        compared = _compared(measure, settings, arranged, seed, has_periods=bool(arranged.period_keys[0]))
    except InputError as error:
        return MeasureRow(replace(row, problem=str(error), summary=f"Not tested. {error}"))
    return MeasureRow(_filled_in(row, compared), compared)


def textbook_comparison(sides: Sides, criteria: Criteria, method: Method) -> "Comparison":
    # Imported here, because its tests of shape and normality need scipy.stats, which is slow to load.
    from analysis.stats.comparison.choice import compare_by

    return compare_by(method, sides.mean_run if method == "paired" else sides.values, sides.real, criteria)


def _compared(
    measure: MeasureSettings, settings: ComparisonSettings, arranged: Arranged, seed: int, has_periods: bool
) -> ComparedMeasure:
    sides = arranged.sides
    notes: list[str] = []
    criteria = Criteria(
        tolerance_of(measure.tolerance), settings.alpha, settings.beta, settings.alternative, seed
    )
    if has_periods and measure.target is not None:
        notes.append(f"{measure.label} has real periods, so its single real figure was not used.")
    if arranged.blank_runs:
        runs = f"{arranged.blank_runs:,} of {arranged.blank_runs + sides.runs:,} runs"
        notes.append(Note(f"{measure.label}: left out {runs}, which have no value of it.", NoteKind.LEFT_OUT))
    method, chosen = method_for(sides), settings.method
    suited: Method = "paired" if settings.paired and sides.periods > 1 else method
    if sides.periods > 1 and not settings.paired:
        suited = "welch"
    reason, by_hand = REASONS[method], None
    if chosen and (has_periods or chosen not in ("welch", "paired")):
        if chosen != suited:
            reason = (
                f"Chosen by the modeller: {METHOD_NAMES[chosen]}. Suited to the data: {METHOD_NAMES[suited]}."
            )
            notes.append(reason)
        method, by_hand = chosen, textbook_comparison(sides, criteria, chosen)
    level = _level_of(by_hand) if by_hand else None
    return ComparedMeasure(
        measure.label,
        measure.unit,
        assess(sides, criteria, measure.scope, measure.criterion, arranged.contexts, level),
        arranged.period_keys,
        method,
        reason,
        arranged.blanks,
        tuple(notes),
        by_hand,
    )


def _level_of(textbook: "Comparison") -> Level:
    error = Error("textbook", np.ones(1), np.array([textbook.standard_error]), np.array([textbook.t_test.df]))
    interval = textbook.range_test.deciding_interval if textbook.range_test else textbook.interval
    estimate = widest_estimate(textbook.difference, [error])
    return Level(textbook.verdict, textbook.p_inadequate, interval, textbook.tolerance, estimate, None)


def _filled_in(row: MeasureResult, compared: ComparedMeasure) -> MeasureResult:
    found = compared.assessment
    sides, level = found.sides, found.level
    simulated_peak, real_peak = compared.peaks or (None, None)
    return replace(
        row,
        verdict=found.verdict,
        method=compared.method,
        reason=compared.reason,
        simulated_mean=sides.simulated_mean,
        real_mean=sides.real_mean,
        difference=level.estimate.difference,
        low=level.interval.low,
        high=level.interval.high,
        level=level.interval.level,
        tolerance=level.tolerance and Limits(level.tolerance.low, level.tolerance.high),
        summary=summary(compared),
        faults=found.faults,
        only_on_average=found.on_average,
        runs=sides.runs,
        periods=sides.periods,
        matched=sides.matched,
        interval_from=level.estimate.source,
        objections=found.objections,
        distances=found.distances,
        varies=how_it_varies(sides) if found.distances else "",
        area=found.area,
        fit=found.fit,
        envelope=found.envelope,
        inside_central_90=found.share_inside,
        simulated_peak=simulated_peak,
        real_peak=real_peak,
        criterion=found.criterion,
        conditions=found.conditions,
    )
