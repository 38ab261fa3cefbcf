"""Putting a quick start's files in use. The measures, the version and both datasets arrive together."""

from collections.abc import Mapping, Sequence

from django.db import transaction
from msgspec.structs import replace

from analysis.errors import InputError
from analysis.features.datasets.cleanup import drop_unused
from analysis.features.datasets.drafts import lock_unchanged
from analysis.features.datasets.storing import attach_periods, put_in_use
from analysis.features.studies.measures import free_key, save_detail, save_measure
from analysis.features.studies.saving import save_study, save_version
from analysis.inference.preview import Preview
from analysis.inference.study import Layout
from analysis.models import Dataset, Detail, Study, Version
from analysis.notes import Note, NoteKind
from analysis.study_file.plan import StudyPlan
from analysis.tables.recipe import Context
from analysis.tables.table import Table
from reviews.records.layout import ChartBlock, ContextBlock, FiguresBlock
from reviews.reports.study_layout import layout_of, save_layout
from simval_site.database.load_study import breakdown_from_plan, measure_from_plan
from simval_site.models import QuickStart
from simval_site.quick_start.answers import Answers, Side
from simval_site.quick_start.drafts import OVER, drafts_of, free_version_name, require_waiting

# What an expert can take in within a minute or so. The comparison has them all.
FIGURES_ON_A_REPORT, CHARTS_ON_A_REPORT = 8, 3


def confirm(
    start: QuickStart, answers: Answers, preview: Preview, tables: Mapping[Side, Sequence[Table]], *, by: str
) -> Version:
    drafts, plan = drafts_of(start), preview.plan
    layouts = {"real": preview.study.real, "simulated": preview.study.simulated}
    recipes = {"real": plan.real[0].dataset.recipe, "simulated": plan.versions[0].dataset.recipe}
    sentences = {"simulated": preview.taken[0], "real": preview.taken[1]}
    has_weekdays = all(_is_by_date(layouts[side], tables[side][0]) for side in drafts)
    weekday = _weekday_key(start.study, plan) if has_weekdays else ""
    try:
        for side, draft in drafts.items():
            context = {weekday: Context(layouts[side].grouping.column, "weekday")} if weekday else {}
            notes = [Note(sentences[side], NoteKind.INFERRED), *(preview.lasting if side == "real" else ())]
            attach_periods(draft, replace(recipes[side], context=context), tables[side], notes)
        with transaction.atomic():
            study = _locked(start, drafts)
            _describe(study, plan, weekday, by)
            version = Version(study=study, name=free_version_name(study), paired=plan.versions[0].paired)
            drafts["simulated"].version = save_version(version, by=by)
            drafts["real"].use = Dataset.Use.VALIDATION if answers.held_back else Dataset.Use.CALIBRATION
            for draft in drafts.values():
                put_in_use(draft, by=by)
            start.delete()
    finally:
        drop_unused(draft.period_data_id for draft in drafts.values())
    return version


def _is_by_date(layout: Layout, table: Table) -> bool:
    column = layout.grouping.column
    return layout.noun == "day" and bool(column) and table.column(column).kind == "datetime"


def _weekday_key(study: Study, plan: StudyPlan) -> str:
    """Experts judge a day by its weekday. "" if a measure or chart has taken the name."""
    key = free_key(study, "weekday")
    return "" if key in [each.key for each in plan.measures] + [each.key for each in plan.breakdowns] else key


def _locked(start: QuickStart, drafts: Mapping[Side, Dataset]) -> Study:
    """The study as it now stands, if the slow work still applies."""
    start.study.lock()
    stored = require_waiting(start.study)
    if drafts_of(stored) != drafts:
        raise InputError(OVER)
    for draft in drafts.values():
        lock_unchanged(draft)
    return stored.study


def _describe(study: Study, plan: StudyPlan, weekday: str, by: str) -> None:
    if study.period_noun != plan.period_noun:
        study.period_noun = plan.period_noun
        save_study(study, by=by)
    for measure in plan.measures:
        save_measure(measure_from_plan(study, measure), by=by)
    for breakdown in plan.breakdowns:
        save_detail(breakdown_from_plan(study, breakdown), by=by)
    if weekday:
        save_detail(Detail(study=study, kind=Detail.Kind.CONTEXT, key=weekday, label="Day"), by=by)
    if len(plan.measures) > FIGURES_ON_A_REPORT or len(plan.breakdowns) > CHARTS_ON_A_REPORT:
        _shorten_the_report(study, plan, weekday, by)


def _shorten_the_report(study: Study, plan: StudyPlan, weekday: str, by: str) -> None:
    """To the first few, with those that have a tolerance before the others."""
    measures = sorted(plan.measures, key=lambda each: not each.primary)[:FIGURES_ON_A_REPORT]
    charts = sorted(plan.breakdowns, key=lambda each: not each.tolerance)[:CHARTS_ON_A_REPORT]
    blocks = (
        *([ContextBlock((weekday,))] if weekday else []),
        FiguresBlock(tuple(each.key for each in measures)),
        *(ChartBlock(each.key) for each in charts),
    )
    save_layout(study, replace(layout_of(study), blocks=blocks), by=by)
