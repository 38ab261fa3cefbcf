"""Whether groups of input data may be pooled into one sample."""

from analysis.checks.declaration import Inputs, Kind
from analysis.checks.results import Outcome, with_notes
from analysis.checks.settings import Column, TableSettings


class HomogeneitySettings(TableSettings, frozen=True):
    values: Column
    groups: Column


def run(settings: HomogeneitySettings, inputs: Inputs) -> Outcome:
    from analysis.checks.columns import Columns
    from analysis.explain.inputs.homogeneity import explain_homogeneity
    from analysis.stats.inputs.homogeneity import check_homogeneity

    table = Columns(inputs.data["table"], settings.filters, settings.values, settings.groups)
    table.note_several_runs()
    values, groups = table.numbers(settings.values), table.texts(settings.groups)
    result = check_homogeneity(values, groups, alpha=settings.alpha)
    explanation = explain_homogeneity(result, settings.values.label, settings.values.unit)
    return Outcome(result.verdict, result, with_notes(explanation, table.notes))


KIND = Kind(
    name="homogeneity",
    group="inputs",
    position=130,
    label="Homogeneity",
    question="May groups, such as days or shifts, be pooled?",
    settings=HomogeneitySettings,
    run=run,
    form="input_data.HomogeneityForm",
    setting_labels={"values": "Column"},
)
