"""A model's output against a reference, row by row or period by period."""

from typing import TYPE_CHECKING, Literal

from analysis.checks.declaration import Inputs, Kind
from analysis.checks.results import Outcome, with_notes
from analysis.checks.settings import (
    Column,
    Limits,
    TableSettings,
)
from analysis.errors import InputError
from analysis.explain.wording import count
from analysis.notes import Note, NoteKind

if TYPE_CHECKING:
    from analysis.checks.data import CheckData
    from analysis.stats.samples import Floats


class AdequacySettings(TableSettings, frozen=True):
    """With "real" data as well, the reference is read from its periods, joined on their keys."""

    simulated: Column
    reference: Column
    method: Literal["exact", "noisy", "deterministic"]
    tolerance: Limits | None = None
    logs: bool = False

    def tolerances(self) -> dict[str, Limits | None]:
        return {self.simulated.name: self.tolerance}


def run(settings: AdequacySettings, inputs: Inputs) -> Outcome:
    from analysis.checks.columns import Columns, tolerance_of
    from analysis.explain.adequacy.assessment import explain_adequacy
    from analysis.stats.adequacy.assess import assess_adequacy

    ours, theirs = settings.simulated, settings.reference
    if ours.unit and theirs.unit and ours.unit != theirs.unit:
        raise InputError(
            f"“{ours.label}” is in {ours.unit} and “{theirs.label}” in {theirs.unit}. Put both in one unit."
        )
    if "real" in inputs.data:
        simulated, reference, notes = _by_period(settings, inputs.data["table"], inputs.data["real"])
    else:
        table = Columns(inputs.data["table"], settings.filters, ours, theirs)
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


def _by_period(
    settings: AdequacySettings, output: "CheckData", real: "CheckData"
) -> "tuple[Floats, Floats, list[str]]":
    from analysis.checks.columns import Columns
    from analysis.stats.comparison.pairing import join_periods

    if not (settings.simulated.is_measure and settings.reference.is_measure):
        raise InputError("To set the output against real periods, choose one of its measures.")
    if settings.method == "exact":
        raise InputError("Real periods are observed, so they are not an exact reference.")
    simulated = Columns(output, settings.filters, settings.simulated).numbers(settings.simulated)
    observed = Columns(real, (), settings.reference).numbers(settings.reference)
    pairs = join_periods(simulated, observed, output.keys, real.keys)
    left_out = Note(
        f"Left out for want of a value or a partner: {count(pairs.simulated_dropped, 'simulated period')} "
        f"and {count(pairs.real_dropped, 'real period')}.",
        NoteKind.LEFT_OUT,
    )
    return pairs.simulated, pairs.real, [left_out] if pairs.simulated_dropped or pairs.real_dropped else []


KIND = Kind(
    name="adequacy",
    group="adequacy",
    position=30,
    label="Test against a reference",
    question="Does the output follow theory or observation over a range of conditions?",
    settings=AdequacySettings,
    run=run,
    form="adequacy.AdequacyForm",
    setting_labels={"logs": "On the logs"},
    can_pass=True,
)
