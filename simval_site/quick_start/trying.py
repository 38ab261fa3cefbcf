"""Trying a person's answers on the two sides' tables. Nothing is compared, and nothing is stored."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass

from msgspec.structs import replace

from analysis.errors import InputError
from analysis.explain.wording import number, quantity
from analysis.features.datasets.drafts import for_pages, refusals_for_pages
from analysis.inference import keys, sentences
from analysis.inference.infer import infer_study
from analysis.inference.measures import Side
from analysis.inference.preview import Preview, RealFigures, preview_study
from analysis.inference.study import ChartChoice, InferredStudy, Layout, MeasureChoice
from analysis.tables.table import Table
from simval_site.quick_start.answers import Answers, RowFigures, Shown, Taken
from simval_site.quick_start.choices import chart_of, measure_of
from simval_site.quick_start.suggesting import with_suggestions

MOST_CATEGORIES = 30  # in a chart


@dataclass
class Trial:
    answers: Answers  # with simval's choices where they were blank
    shown: Shown
    preview: Preview | None = None  # None if there is a problem


def try_answers(
    answers: Answers, simulated: Sequence[Table], real: Sequence[Table], keys_in_use: Collection[str] = ()
) -> Trial:
    """A problem is kept beside all that was worked out before it."""
    trial = Trial(answers, Shown())
    try:
        with refusals_for_pages():
            _try(trial, simulated, real, set(keys_in_use))
    except InputError as error:
        trial.shown = replace(trial.shown, problem=str(error))
    return trial


def _try(trial: Trial, simulated: Sequence[Table], real: Sequence[Table], keys_in_use: set[str]) -> None:
    inferred = infer_study(simulated, real, run=trial.answers.run, said=trial.answers.said, suggest=True)
    sides = Side(simulated[0], inferred.simulated), Side(real[0], inferred.real)
    trial.shown = _layouts_shown(inferred, *sides)
    if trial.answers.wants_suggestions:
        trial.answers = with_suggestions(trial.answers, inferred, simulated[0], real[0])
    measures = _measures(trial, sides, keys_in_use)
    if not measures and inferred.measures:
        raise InputError("Choose both columns of at least one measure.")
    if not measures:
        raise InputError(sentences.no_measures_sentence(inferred, simulated[0], real[0], for_code=False))
    charts = _charts(trial.answers, measures, inferred, sides, keys_in_use)
    study = replace(inferred, measures=tuple(measures.values()), charts=charts, matched=trial.answers.matched)
    if noun := trial.answers.noun:
        study = _with_noun(study, noun)
    preview = preview_study(study, simulated, real, "Study")
    guessed = {(each.real.column, each.simulated.column) for each in inferred.measures if each.is_guess}
    figures = {}
    for position, measure in measures.items():
        found = preview.figures[measure.key]
        is_guess = (measure.real.column, measure.simulated.column) in guessed
        figures[position] = RowFigures(_real_sentence(found, measure, study.noun), found.mismatch, is_guess)
    # These follow from the rows of measures, so they are not news when a row is changed.
    repeated = {sentences.summaries_sentence(study), *sentences.conversion_sentences(study)}
    repeated |= {sentences.unused_sentence(study), sentences.labels_sentence(study, simulated[0], real[0])}
    repeated.add(sentences.pairing_sentence(study))
    doubts = [*preview.doubts, *preview.real.cautions, *preview.simulated.cautions]
    trial.preview = preview
    trial.shown = replace(
        trial.shown,
        sentences=tuple(str(each) for each in preview.taken if each not in repeated),
        doubts=tuple(for_pages(str(each)) for each in doubts),
        unused=sentences.unused_sentence(study),
        matched=preview.study.matched,
        figures=figures,
        period_count=len(preview.simulated.keys) + len(preview.real.keys),
    )


def _measures(trial: Trial, sides: tuple[Side, Side], keys_in_use: set[str]) -> dict[int, MeasureChoice]:
    rows, measures = [], {}
    for typed in trial.answers.measures:
        if not typed.is_complete:
            rows.append(typed)
            continue
        row, measures[typed.number] = measure_of(typed, *sides, keys_in_use)
        keys_in_use.add(measures[row.number].key)
        rows.append(row)
    trial.answers = replace(trial.answers, measures=tuple(rows))
    if all(measure.tolerance is None for measure in measures.values()):
        return measures
    return {key: replace(each, primary=each.tolerance is not None) for key, each in measures.items()}


def _charts(
    answers: Answers,
    measures: dict[int, MeasureChoice],
    inferred: InferredStudy,
    sides: tuple[Side, Side],
    keys_in_use: set[str],
) -> tuple[ChartChoice, ...]:
    charts = []
    for row in answers.charts:
        if chart := chart_of(row, measures, inferred, sides, keys_in_use):
            keys_in_use.add(chart.key)
            charts.append(chart)
    return tuple(charts)


def _with_noun(study: InferredStudy, noun: str) -> InferredStudy:
    """Sides that look unlike keep their own, so that renaming does not hide the warning."""
    if sentences.have_unlike_periods(study):
        return study
    return replace(study, real=replace(study.real, noun=noun), simulated=replace(study.simulated, noun=noun))


def _layouts_shown(study: InferredStudy, simulated: Side, real: Side) -> Shown:
    grouping = study.simulated.grouping
    return Shown(
        real=_taken(study.real),
        simulated=_taken(study.simulated),
        runs=grouping.run or ("each file" if grouping.each_file else "one run"),
        noun=study.noun,
        categories=_categories(simulated, real),
    )


def _taken(layout: Layout) -> Taken:
    return Taken(layout.grouping.column, layout.hour, has_parts=layout.rows != "period")


def _categories(simulated: Side, real: Side) -> tuple[str, ...]:
    """Columns of a few labels, which both sides have."""
    if "period" in (simulated.layout.rows, real.layout.rows):
        return ()
    sample, layout, found = keys.sample_of(real.table), real.layout, []
    for column in real.table.columns:
        is_label = column.kind == "text" or column.name == layout.category
        if not is_label or column.question or column.name in (layout.grouping.column, layout.hour):
            continue
        if (
            keys.named_in(simulated.table, column.name)
            and 1 < sample[column.name].nunique() <= MOST_CATEGORIES
        ):
            found.append(column.name)
    return tuple(found)


def _real_sentence(figures: RealFigures, measure: MeasureChoice, noun: str) -> str:
    if figures.mean is None or figures.lowest is None or figures.highest is None:
        return "The real data has no figures for this."
    mean = quantity(figures.mean, measure.unit)
    if figures.sd is None:
        return f"The one real {noun} has {mean}."
    return (
        f"A real {noun} averages {mean}, give or take {number(figures.sd)} (SD), "
        f"from {number(figures.lowest)} to {number(figures.highest)}."
    )
