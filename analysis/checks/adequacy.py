"""A model's output against a reference, row by row or period by period."""

from analysis.checks.cautions import with_notes
from analysis.checks.columns import Columns, tolerance_of
from analysis.checks.results import Outcome
from analysis.checks.settings import AdequacySettings
from analysis.checks.sources import Source, Sources
from analysis.errors import InputError
from analysis.explain.adequacy.assessment import explain_adequacy
from analysis.explain.wording import count
from analysis.stats.adequacy.assess import assess_adequacy
from analysis.stats.comparison.pairing import join_periods
from analysis.stats.samples import Floats


def adequacy(settings: AdequacySettings, sources: Sources, seed: int) -> Outcome:
    ours, theirs = settings.simulated, settings.reference
    if ours.unit and theirs.unit and ours.unit != theirs.unit:
        raise InputError(
            f"“{ours.label}” is in {ours.unit} and “{theirs.label}” in {theirs.unit}. Put both in one unit."
        )
    if "real" in sources:
        simulated, reference, notes = _by_period(settings, sources["table"], sources["real"])
    else:
        table = Columns(sources["table"], settings.filters, ours, theirs)
        table.require_one_row_a_run()
        simulated, reference, notes = table.numbers(ours), table.numbers(theirs), table.notes
    result = assess_adequacy(
        simulated,
        reference,
        settings.method,
        tolerance=tolerance_of(settings.tolerance),
        alpha=settings.alpha,
        beta=settings.beta,
        logs=settings.logs,
    )
    explanation = explain_adequacy(result, label=ours.label, unit=ours.unit)
    return Outcome(result.verdict, result, with_notes(explanation, notes))


def _by_period(settings: AdequacySettings, output: Source, real: Source) -> tuple[Floats, Floats, list[str]]:
    if not (settings.simulated.is_measure and settings.reference.is_measure):
        raise InputError("To set the output against real periods, choose one of its measures.")
    if settings.method == "exact":
        raise InputError("Real periods are observed, so they are not an exact reference.")
    simulated = Columns(output, settings.filters, settings.simulated).numbers(settings.simulated)
    observed = Columns(real, (), settings.reference).numbers(settings.reference)
    pairs = join_periods(simulated, observed, output.keys, real.keys)
    left_out = (
        f"Left out for want of a value or a partner: {count(pairs.simulated_dropped, 'simulated period')} "
        f"and {count(pairs.real_dropped, 'real period')}."
    )
    return pairs.simulated, pairs.real, [left_out] if pairs.simulated_dropped or pairs.real_dropped else []
