"""A model's output against a reference, row by row or period by period."""

from typing import Literal

from analysis.checks.declaration import Inputs, Kind
from analysis.checks.results import Outcome, with_notes
from analysis.checks.settings import (
    Column,
    Limits,
    TableSettings,
)
from analysis.errors import InputError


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
    from analysis.checks.adequacy_rows import rows_by_period, rows_of_table
    from analysis.checks.columns import tolerance_of
    from analysis.explain.adequacy.assessment import explain_adequacy
    from analysis.stats.adequacy.assess import assess_adequacy

    ours, theirs = settings.simulated, settings.reference
    if ours.unit and theirs.unit and ours.unit != theirs.unit:
        raise InputError(
            f"“{ours.label}” is in {ours.unit} and “{theirs.label}” in {theirs.unit}. Put both in one unit."
        )
    if "real" in inputs.data:
        rows = rows_by_period(settings, inputs.data["table"], inputs.data["real"])
    else:
        rows = rows_of_table(settings, inputs.data["table"])
    result = assess_adequacy(
        rows.simulated,
        rows.reference,
        settings.method,
        tolerance=tolerance_of(settings.tolerance),
        alpha=settings.alpha,
        beta=settings.beta,
        logs=settings.logs,
        periods=rows.periods,
        edition=settings.edition,
    )
    explanation = explain_adequacy(result, label=ours.label, unit=ours.unit)
    return Outcome(result.verdict, result, with_notes(explanation, rows.notes))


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
    revised_in=2,
)
