"""Distributions fitted to the data behind one of a model's inputs."""

from analysis.checks.declaration import Inputs, Kind
from analysis.checks.results import Outcome, with_notes
from analysis.checks.settings import Column, TableSettings


class FitSettings(TableSettings, frozen=True):
    values: Column
    groups: Column | None = None
    families: tuple[str, ...] = ()  # none means all
    parameters: dict[str, float] = {}  # of the one family, as stated
    step: float | None = None
    resamples: int = 999


def run(settings: FitSettings, inputs: Inputs) -> Outcome:
    from analysis.checks.columns import Columns
    from analysis.explain.inputs.fit import explain_fit
    from analysis.stats.inputs.fitting import fit_distributions

    table = Columns(inputs.data["table"], settings.filters, settings.values, settings.groups)
    table.note_several_runs()
    values = table.numbers(settings.values)
    result = fit_distributions(
        values,
        settings.families or None,
        parameters=settings.parameters or None,
        groups=table.texts(settings.groups) if settings.groups else None,
        rows=table.row_numbers,
        step=settings.step,
        alpha=settings.alpha,
        resamples=settings.resamples,
        seed=inputs.seed,
        progress=inputs.progress,
        edition=settings.edition,
    )
    explanation = explain_fit(result, values, settings.values.label, settings.values.unit)
    return Outcome(result.verdict, result, with_notes(explanation, table.notes))


KIND = Kind(
    name="fit",
    group="inputs",
    position=110,
    label="Fit a distribution",
    question="Which distribution describes an input?",
    settings=FitSettings,
    run=run,
    form="input_data.FitForm",
    setting_labels={"values": "Column", "step": "Rounded to"},
    shapes_the_model=True,
    slow=True,
    revised_in=2,
)
