"""The inputs as the runs observed them, against those that were specified."""

from msgspec import Struct

from analysis.checks.declaration import Inputs, Kind
from analysis.checks.results import Outcome, with_notes
from analysis.checks.settings import Column, Limits, TableSettings


class EchoedInput(Struct, frozen=True):
    observed: Column
    specified: float


class EchoSettings(TableSettings, frozen=True):
    inputs: tuple[EchoedInput, ...]
    tolerance: Limits | None = None

    def tolerances(self) -> dict[str, Limits | None]:
        return {each.observed.name: self.tolerance for each in self.inputs}


def run(settings: EchoSettings, inputs: Inputs) -> Outcome:
    from analysis.checks.columns import tolerance_of
    from analysis.checks.run_values import RunValues
    from analysis.explain.verification.known_values import explain_agreement
    from analysis.stats.verification import known_values

    columns = [each.observed for each in settings.inputs]
    table = RunValues(inputs.data["table"], settings, *columns)
    result = known_values.check_inputs_echoed(
        {column.name: table.numbers(column) for column in columns},
        {each.observed.name: each.specified for each in settings.inputs},
        tolerance_of(settings.tolerance),
        alpha=settings.alpha,
        beta=settings.beta,
        edition=settings.edition,
    )
    explanation = explain_agreement(result, {column.name: column.label for column in columns})
    return Outcome(result.verdict, result, with_notes(explanation, table.notes))


KIND = Kind(
    name="echo",
    group="verification",
    position=80,
    label="Inputs echoed",
    question="Did the runs use the inputs that you specified?",
    settings=EchoSettings,
    run=run,
    form="known_values.EchoForm",
    revised_in=2,
)
