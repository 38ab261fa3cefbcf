"""Checks that the program does what its author meant."""

from msgspec.structs import replace

from analysis.checks import settings as s
from analysis.checks.cautions import with_notes
from analysis.checks.columns import Columns, tolerance_of
from analysis.checks.results import Outcome
from analysis.checks.sources import Sources
from analysis.errors import InputError
from analysis.explain.explanation import AssumptionCheck
from analysis.explain.verification.contents import explain_contents
from analysis.explain.verification.expected_range import STATED_FIRST, explain_expected_range
from analysis.explain.verification.known_values import explain_agreement
from analysis.explain.verification.sensitivity import explain_sensitivity
from analysis.explain.verification.trace import explain_trace
from analysis.stats.tolerance import Tolerance
from analysis.stats.verification import known_values
from analysis.stats.verification.contents import check_contents
from analysis.stats.verification.expected_range import check_expected_range
from analysis.stats.verification.queueing import queue_values
from analysis.stats.verification.sensitivity import check_sensitivity
from analysis.stats.verification.trace import check_trace

STATED_BEFORE = "The range was on record before this version's output was loaded."
STATED_AFTER = (
    "The range was stated after this version's output was loaded, so it may have been chosen to fit."
)


def expected_range(settings: s.ExpectedRangeSettings, sources: Sources, seed: int) -> Outcome:
    measure, first = settings.measure, settings.history.range_stated_first
    values = Columns(sources["simulated"], (), measure).numbers(measure)
    result = check_expected_range(
        values, settings.low, settings.high, every_run=settings.every_run, alpha=settings.alpha
    )
    explanation = explain_expected_range(result, measure.label, measure.unit)
    timing = AssumptionCheck(
        STATED_FIRST.name,
        "no sign against" if first else "doubtful",
        STATED_BEFORE if first else STATED_AFTER,
    )
    assumptions = tuple(timing if each == STATED_FIRST else each for each in explanation.assumptions)
    explanation = replace(explanation, assumptions=assumptions)
    return Outcome(result.verdict, result, with_notes(explanation, [] if first else [STATED_AFTER]))


def contents(settings: s.ContentsSettings, sources: Sources, seed: int) -> Outcome:
    columns = (settings.clock, settings.component, settings.contents, settings.totals)
    table = Columns(sources["table"], settings.filters, *columns)
    clock, unit = table.clock(settings.clock)
    result = check_contents(
        clock,
        table.texts(settings.component),
        table.numbers(settings.contents),
        table.numbers(settings.totals) if settings.totals else None,
        rows=table.row_numbers,
        alpha=settings.alpha,
    )
    return Outcome(result.verdict, result, with_notes(explain_contents(result, unit), table.notes))


def trace(settings: s.TraceSettings, sources: Sources, seed: int) -> Outcome:
    table = Columns(sources["table"], settings.filters, settings.clock, settings.in_system, settings.busy)
    clock, unit = table.clock(settings.clock)
    in_system, busy = table.numbers(settings.in_system), table.numbers(settings.busy)
    result = check_trace(clock, in_system, busy, settings.servers, rows=table.row_numbers)
    return Outcome(result.verdict, result, with_notes(explain_trace(result, unit), table.notes))


def analytic(settings: s.AnalyticSettings, sources: Sources, seed: int) -> Outcome:
    theory = queue_values(
        settings.arrival_rate,
        settings.mean_service,
        settings.servers,
        service_sd=settings.service_sd,
        poisson_arrivals=settings.poisson_arrivals,
    )
    if settings.outputs.keys() - theory.keys():
        raise InputError(
            "For this kind of queue only the utilisation has an exact formula. Check that alone."
        )
    table = _runs(settings, sources, *settings.outputs.values())
    outputs = {name: table.numbers(column) for name, column in settings.outputs.items()}
    result = known_values.check_analytic_values(
        outputs, theory, tolerance_of(settings.tolerance), alpha=settings.alpha, beta=settings.beta
    )
    return Outcome(result.verdict, result, with_notes(explain_agreement(result), table.notes))


def littles_law(settings: s.LittlesLawSettings, sources: Sources, seed: int) -> Outcome:
    columns, limits = (settings.in_system, settings.arrival_rate, settings.time_in_system), settings.tolerance
    table = _runs(settings, sources, *columns)
    number, rate, time = map(table.numbers, columns)
    tolerance = Tolerance(limits.low, limits.high, limits.percent)
    result = known_values.check_littles_law(
        number, rate, time, tolerance, alpha=settings.alpha, beta=settings.beta
    )
    return Outcome(result.verdict, result, with_notes(explain_agreement(result), table.notes))


def echo(settings: s.EchoSettings, sources: Sources, seed: int) -> Outcome:
    columns = [each.observed for each in settings.inputs]
    table = _runs(settings, sources, *columns)
    result = known_values.check_inputs_echoed(
        {column.name: table.numbers(column) for column in columns},
        {each.observed.name: each.specified for each in settings.inputs},
        tolerance_of(settings.tolerance),
        alpha=settings.alpha,
        beta=settings.beta,
    )
    explanation = explain_agreement(result, {column.name: column.label for column in columns})
    return Outcome(result.verdict, result, with_notes(explanation, table.notes))


def sensitivity(settings: s.SensitivitySettings, sources: Sources, seed: int) -> Outcome:
    setting, output = settings.setting, settings.output
    table, real = _runs(settings, sources, setting, output, settings.streams), None
    if "real" in sources:
        observed = Columns(sources["real"], (), setting, output)
        observed.require_one_row_a_run()
        real = observed.numbers(setting), observed.numbers(output)
    result = check_sensitivity(
        table.numbers(setting),
        table.numbers(output),
        settings.expected,
        negligible=settings.negligible,
        streams=table.texts(settings.streams) if settings.streams else None,
        real=real,
        tolerance=tolerance_of(settings.tolerance),
        alpha=settings.alpha,
        beta=settings.beta,
    )
    explanation = explain_sensitivity(result, setting.label, output.label, output.unit)
    return Outcome(result.verdict, result, with_notes(explanation, table.notes))


def _runs(settings: s.TableSettings, sources: Sources, *columns: s.Column | None) -> Columns:
    table = Columns(sources["table"], settings.filters, *columns)
    table.require_one_row_a_run()
    return table
