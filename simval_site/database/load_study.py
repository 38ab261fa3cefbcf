"""A study file into the database: whole, or not at all."""

from pathlib import Path

import msgspec
from django.db import transaction

from analysis.checks.data import CheckData, data_from_plan
from analysis.checks.matching import paired_in_plan
from analysis.errors import InputError
from analysis.features.datasets.storing import add_dataset
from analysis.features.studies.measures import save_detail, save_measure
from analysis.features.studies.saving import adopt_unowned_studies, save_study, save_version
from analysis.models import Dataset, Detail, Measure, Study, Version
from analysis.study_file.plan import (
    BreakdownPlan,
    DatasetPlan,
    MeasurePlan,
    StudyPlan,
    TolerancePlan,
    VersionPlan,
)
from analysis.study_file.reader import read_study_file
from analysis.tables.run_keys import Taken
from reviews.records.layout import Layout
from reviews.reports.study_layout import default_title, layout_of, save_layout


def load_study_file(path: Path, *, by: str) -> Study:
    plan = read_study_file(path)
    # Read before the transaction, which on SQLite would hold up experts.
    real = [data_from_plan(each.dataset, "real", each.use) for each in plan.real]
    outputs = [data_from_plan(each.dataset, "simulated") for each in plan.versions]
    pairings = [_pairing(each, output, real) for each, output in zip(plan.versions, outputs, strict=True)]
    with transaction.atomic():
        try:
            study = _described(plan, by)
            versions = []
            for each, pairing in zip(plan.versions, pairings, strict=True):
                version = Version(study=study, name=each.name, changes=each.changes, paired=pairing.value)
                versions.append(save_version(version, by=by))
        except (InputError, msgspec.ValidationError) as error:
            raise InputError(f"{path.name}: {str(error).replace('$.blocks', 'layout')}") from error
        for source, data in zip(plan.real, real, strict=True):
            _add(Dataset(study=study, use=source.use), source.dataset, data, "", by)
        for each, version, data, pairing in zip(plan.versions, versions, outputs, pairings, strict=True):
            _add(Dataset(study=study, version=version), each.dataset, data, pairing.sentence, by)
        adopt_unowned_studies(by=by)
    return study


def _pairing(version: VersionPlan, output: CheckData, real: list[CheckData]) -> Taken[bool]:
    """A version is paired or not with all the real data, so each set of it must allow that."""
    taken = [paired_in_plan(version, output, data) for data in real] or [Taken(version.paired)]
    return min(taken, key=lambda each: each.value)


def _described(plan: StudyPlan, by: str) -> Study:
    if Study.objects.filter(slug=plan.slug).exists():
        raise InputError(
            f"There is already a study “{plan.slug}”. Give another slug to load this one beside it."
        )
    fields = ("slug", "name", "purpose", "conditions", "period_noun", "alpha", "beta")
    study = save_study(Study(**{field: getattr(plan, field) for field in fields}), by=by)
    for measure in plan.measures:
        save_measure(measure_from_plan(study, measure), by=by)
    for breakdown in plan.breakdowns:
        save_detail(breakdown_from_plan(study, breakdown), by=by)
    for item in plan.context:
        save_detail(Detail(study=study, kind=Detail.Kind.CONTEXT, key=item.key, label=item.label), by=by)
    rules = {"merged_labels": plan.merged_labels, "common_labels": plan.common_labels}
    if plan.layout or plan.report_title or any(rules.values()):
        blocks = plan.layout or msgspec.to_builtins(layout_of(study).blocks)
        layout = {"title": plan.report_title or default_title(study), "blocks": blocks, **rules}
        save_layout(study, msgspec.convert(layout, Layout), by=by)
    return study


def measure_from_plan(study: Study, plan: MeasurePlan) -> Measure:
    fields = ("key", "label", "unit", "decimals", "step", "primary", "target", "scope", "criterion")
    measure = Measure(study=study, **{field: getattr(plan, field) for field in fields})
    measure.target_is_one_period = plan.one_period
    _set_tolerance(measure, plan.tolerance)
    if plan.expected:
        measure.expected_low, measure.expected_high = plan.expected
    return measure


def breakdown_from_plan(study: Study, plan: BreakdownPlan) -> Detail:
    fields = ("key", "label", "unit", "decimals", "axis_label", "step", "must_pass")
    detail = Detail(
        study=study, kind=Detail.Kind.BREAKDOWN, **{field: getattr(plan, field) for field in fields}
    )
    _set_tolerance(detail, plan.tolerance)
    return detail


def _set_tolerance(shown: Measure | Detail, tolerance: TolerancePlan | None) -> None:
    if tolerance:
        shown.tolerance_low, shown.tolerance_high = tolerance.lower, tolerance.upper
        shown.tolerance_is_percent = tolerance.percent


def _add(dataset: Dataset, plan: DatasetPlan, data: CheckData, pairing: str, by: str) -> None:
    dataset.name, dataset.origin, dataset.kind = plan.name, plan.origin, data.provenance.kind
    dataset.independent = plan.independent
    contents, notes = [file.content for file in plan.files], [*data.inferred, *filter(None, [pairing])]
    add_dataset(dataset, contents, data.tables(), data.provenance.recipe, by=by, notes=notes)
