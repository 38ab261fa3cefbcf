"""How much of the start of each run to leave out."""

from analysis.checks.declaration import Inputs, Kind
from analysis.checks.results import Outcome, with_notes
from analysis.checks.settings import Column, TableSettings


class WarmUpSettings(TableSettings, frozen=True):
    output: Column
    run: Column | None = None  # None takes the dataset's own runs


def run(settings: WarmUpSettings, inputs: Inputs) -> Outcome:
    from analysis.checks.columns import Columns
    from analysis.explain.verification.warm_up import explain_warm_up
    from analysis.stats.verification.warm_up import find_warm_up

    output, data = settings.output, inputs.data["table"]
    table = Columns(data, settings.filters, output, settings.run)
    if output.is_measure and data.has(output.name):
        # The matrix keeps the runs' periods in line where one has a gap.
        matrix = data.matrix(output.name)
        values, runs = matrix.ravel(), [str(row) for row in range(len(matrix)) for _ in data.period_keys]
    else:
        runs = table.texts(settings.run) if settings.run else table.runs()
        values = table.numbers(output)
    result = find_warm_up(values, runs if any(runs) else None)
    explanation = explain_warm_up(result, output.label, output.unit, "period" if output.is_measure else "row")
    return Outcome(result.verdict, result, with_notes(explanation, table.notes))


KIND = Kind(
    name="warm-up",
    group="verification",
    position=55,
    label="Warm-up",
    question="How much of the start of each run should be left out?",
    settings=WarmUpSettings,
    run=run,
    form="warm_up.WarmUpForm",
)
