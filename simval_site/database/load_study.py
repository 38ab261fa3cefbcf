"""A study file into the database: whole, or not at all."""

from pathlib import Path

import msgspec
from django.db import transaction

from analysis.errors import InputError
from analysis.features.datasets.storing import add_dataset
from analysis.features.studies.measures import save_detail, save_measure
from analysis.features.studies.saving import adopt_unowned_studies, save_study, save_version
from analysis.models import Dataset, Detail, Measure, Study, Version
from analysis.study_file.plan import DatasetPlan, MeasurePlan, StudyPlan
from analysis.study_file.reader import read_study_file
from analysis.tables.reader import read_table
from analysis.tables.table import Table
from reviews.records.layout import Layout
from reviews.reports.study_layout import default_title, layout_of, save_layout


def load_study_file(path: Path, *, by: str) -> Study:
    plan = read_study_file(path)
    # Read before the transaction, which on SQLite would hold up experts.
    sources = [*(real.dataset for real in plan.real), *(version.dataset for version in plan.versions)]
    tables = [[read_table(file.content, file.name, each.reading) for file in each.files] for each in sources]
    with transaction.atomic():
        try:
            study = _described(plan, by)
            datasets = [Dataset(study=study, kind=Dataset.Kind.REAL, use=real.use) for real in plan.real]
            for each in plan.versions:
                version = Version(study=study, name=each.name, changes=each.changes, paired=each.paired)
                datasets.append(
                    Dataset(study=study, kind=Dataset.Kind.SIMULATED, version=save_version(version, by=by))
                )
        except (InputError, msgspec.ValidationError) as error:
            raise InputError(f"{path.name}: {str(error).replace('$.blocks', 'layout')}") from error
        for dataset, source, read in zip(datasets, sources, tables, strict=True):
            _add(dataset, source, read, by)
        adopt_unowned_studies(by=by)
    return study


def _described(plan: StudyPlan, by: str) -> Study:
    if Study.objects.filter(slug=plan.slug).exists():
        raise InputError(
            f"There is already a study “{plan.slug}”. Give another slug to load this one beside it."
        )
    fields = ("slug", "name", "purpose", "conditions", "period_noun", "alpha", "beta")
    study = save_study(Study(**{field: getattr(plan, field) for field in fields}), by=by)
    for measure in plan.measures:
        save_measure(_measure(study, measure), by=by)
    for kind, details in (Detail.Kind.BREAKDOWN, plan.breakdowns), (Detail.Kind.CONTEXT, plan.context):
        for detail in details:
            save_detail(Detail(study=study, kind=kind, **msgspec.structs.asdict(detail)), by=by)
    rules = {"merged_labels": plan.merged_labels, "common_labels": plan.common_labels}
    if plan.layout or plan.report_title or any(rules.values()):
        blocks = plan.layout or msgspec.to_builtins(layout_of(study).blocks)
        layout = {"title": plan.report_title or default_title(study), "blocks": blocks, **rules}
        save_layout(study, msgspec.convert(layout, Layout), by=by)
    return study


def _measure(study: Study, plan: MeasurePlan) -> Measure:
    fields = ("key", "label", "unit", "decimals", "step", "primary", "target")
    measure = Measure(study=study, **{field: getattr(plan, field) for field in fields})
    measure.target_is_one_period = plan.one_period
    if plan.tolerance:
        measure.tolerance_low, measure.tolerance_high = plan.tolerance.lower, plan.tolerance.upper
        measure.tolerance_is_percent = plan.tolerance.percent
    if plan.expected:
        measure.expected_low, measure.expected_high = plan.expected
    return measure


def _add(dataset: Dataset, plan: DatasetPlan, tables: list[Table], by: str) -> None:
    dataset.name, dataset.origin = plan.name, plan.origin
    add_dataset(dataset, [file.content for file in plan.files], tables, plan.recipe, by=by)
