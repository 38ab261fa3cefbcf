"""Whether an output moves the way someone expected when an input rises."""

from typing import Literal

from analysis.checks.declaration import Inputs, Kind
from analysis.checks.results import Outcome, with_notes
from analysis.checks.settings import Column, Limits, TableSettings


class SensitivitySettings(TableSettings, frozen=True):
    """The "real" data, if there is any, has the same columns, and is not filtered."""

    setting: Column
    output: Column
    expected: Literal["rise", "fall", "stay"]
    negligible: float = 0.0
    streams: Column | None = None
    tolerance: Limits | None = None  # on the simulated change minus the real one

    def tolerances(self) -> dict[str, Limits | None]:
        """A wider margin helps only an expectation of no change."""
        margin = Limits(-self.negligible, self.negligible) if self.expected == "stay" else Limits(0, 0)
        return {self.output.name: margin, f"{self.output.name} against real": self.tolerance}


def run(settings: SensitivitySettings, inputs: Inputs) -> Outcome:
    from analysis.checks.columns import Columns, tolerance_of
    from analysis.checks.run_values import RunValues
    from analysis.explain.verification.sensitivity import explain_sensitivity
    from analysis.stats.verification.sensitivity import check_sensitivity

    setting, output = settings.setting, settings.output
    apart = [setting, settings.streams] if settings.streams else [setting]
    table = RunValues(inputs.data["table"], settings, output, apart=apart)
    real = None
    if "real" in inputs.data:
        observed = Columns(inputs.data["real"], (), setting, output)
        observed.require_one_row_a_run()
        real = observed.numbers(setting), observed.numbers(output)
        table.notes += observed.notes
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
        edition=settings.edition,
    )
    explanation = explain_sensitivity(result, setting.label, output.label, output.unit)
    return Outcome(result.verdict, result, with_notes(explanation, table.notes))


KIND = Kind(
    name="sensitivity",
    group="verification",
    position=100,
    label="Sensitivity",
    question="Does an output move the right way when an input rises?",
    settings=SensitivitySettings,
    run=run,
    form="sensitivity.SensitivityForm",
    revised_in=2,
    setting_labels={
        "setting": "Input",
        "expected": "Expected to",
        "negligible": "Negligible change",
        "streams": "Random-number streams",
    },
)
