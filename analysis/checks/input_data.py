"""Checks on the data that a model's inputs are drawn from."""

from collections.abc import Callable

from analysis.checks.cautions import with_notes
from analysis.checks.columns import Columns
from analysis.checks.results import Outcome
from analysis.checks.settings import FitSettings, HomogeneitySettings, IndependenceSettings
from analysis.checks.sources import Sources
from analysis.explain.inputs.fit import explain_fit
from analysis.explain.inputs.homogeneity import explain_homogeneity
from analysis.explain.inputs.independence import explain_independence
from analysis.stats.independence import check_independence
from analysis.stats.inputs.fitting import fit_distributions
from analysis.stats.inputs.homogeneity import check_homogeneity


def fit(
    settings: FitSettings, sources: Sources, seed: int, progress: Callable[[float], None] | None = None
) -> Outcome:
    table = Columns(sources["table"], settings.filters, settings.values, settings.groups)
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
        seed=seed,
        progress=progress,
    )
    explanation = explain_fit(result, values, settings.values.label, settings.values.unit)
    return Outcome(result.verdict, result, with_notes(explanation, table.notes))


def independence(settings: IndependenceSettings, sources: Sources, seed: int) -> Outcome:
    table = Columns(sources["table"], settings.filters, settings.values)
    result = check_independence(table.numbers(settings.values), alpha=settings.alpha)
    explanation = explain_independence(result, settings.values.label)
    return Outcome(result.verdict, result, with_notes(explanation, table.notes))


def homogeneity(settings: HomogeneitySettings, sources: Sources, seed: int) -> Outcome:
    table = Columns(sources["table"], settings.filters, settings.values, settings.groups)
    values, groups = table.numbers(settings.values), table.texts(settings.groups)
    result = check_homogeneity(values, groups, alpha=settings.alpha)
    explanation = explain_homogeneity(result, settings.values.label, settings.values.unit)
    return Outcome(result.verdict, result, with_notes(explanation, table.notes))
