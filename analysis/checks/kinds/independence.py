"""Whether input data, in the order recorded, look like independent draws."""

from analysis.checks.declaration import Inputs, Kind
from analysis.checks.results import Outcome, with_notes
from analysis.checks.settings import Column, TableSettings


class IndependenceSettings(TableSettings, frozen=True):
    values: Column


def run(settings: IndependenceSettings, inputs: Inputs) -> Outcome:
    from analysis.checks.columns import Columns
    from analysis.explain.inputs.independence import explain_independence
    from analysis.stats.independence import check_independence

    table = Columns(inputs.data["table"], settings.filters, settings.values)
    table.note_several_runs()
    result = check_independence(table.numbers(settings.values), alpha=settings.alpha)
    explanation = explain_independence(result, settings.values.label)
    return Outcome(result.verdict, result, with_notes(explanation, table.notes))


KIND = Kind(
    name="independence",
    group="inputs",
    position=120,
    label="Independence",
    question="Does each value depend on those before it?",
    settings=IndependenceSettings,
    run=run,
    form="input_data.IndependenceForm",
    setting_labels={"values": "Column"},
)
