"""Running a check and keeping it. The slow part runs before the transaction that counts."""

from collections.abc import Mapping
from functools import partial
from typing import cast

from django.db import transaction
from django.db.models import Max, Q
from msgspec.structs import replace

from analysis.checks.registry import KINDS, kind_of
from analysis.checks.seal import check_fingerprint
from analysis.checks.settings import (
    Alternative,
    BreakdownSettings,
    ComparisonSettings,
    MeasureSettings,
    Method,
    OneMeasureSettings,
    Settings,
)
from analysis.editions import EDITION
from analysis.errors import InputError
from analysis.explain.explanation import explanation_to_store
from analysis.features.checks.history import history_of, line_to_continue
from analysis.features.datasets.pooling import notes_of
from analysis.features.datasets.storing import tables_of
from analysis.features.jobs.running import Progress
from analysis.features.studies.log import record
from analysis.jsonable import jsonable
from analysis.models import Check, Dataset, Detail, Measure, Study, Version
from analysis.models.checks import CheckQuerySet
from analysis.stats.behaviour.figures import Criterion, Scope


def run_check(
    study: Study,
    settings: Settings,
    datasets: Mapping[str, Dataset],
    *,
    by: str,
    version: Version | None = None,
    measure: Measure | None = None,
    seed: int = 0,
    replaces: Check | None = None,
    progress: Progress | None = None,
) -> Check:
    """`datasets` is by role, as each settings class describes. Alpha and beta are the study's.

    A check that asks the same question of the same data as an earlier one replaces it, even unasked.
    """
    # Imported here, so that pages which only list checks do without pandas and scipy.
    from analysis.checks.compute import compute
    from analysis.checks.data import CheckData

    kind = kind_of(settings).name
    _require_usable(study, datasets, version, kind)
    history = history_of(study, settings, datasets, version, measure)
    settings = replace(settings, alpha=study.alpha, beta=study.beta, history=history, edition=EDITION)
    data_by_role = {
        role: CheckData(
            dataset.provenance(), partial(tables_of, dataset), dataset.periods, partial(notes_of, dataset)
        )
        for role, dataset in datasets.items()
    }
    outcome = compute(settings, data_by_role, seed, progress)
    check = Check(
        study=study,
        version=version,
        measure=measure,
        kind=kind,
        title=outcome.explanation.title[:400],
        settings=jsonable(settings),
        seed=seed,
        inputs=jsonable({role: source.provenance for role, source in data_by_role.items()}),
        result=jsonable(outcome.result),
        verdict=outcome.verdict,
        outlook=outcome.explanation.outlook,
        headline=outcome.explanation.verdict,
        explanation=explanation_to_store(outcome.explanation),
        created_by=by,
    )
    with transaction.atomic():
        study.lock()
        check.number = (study.checks.aggregate(last=Max("number"))["last"] or 0) + 1
        check.replaces = line_to_continue(check, datasets, replaces)
        check.save()
        check.datasets.set(datasets.values())
        earlier = {"replaces": check.replaces.number} if check.replaces else {}
        details = {"check": check.number, "kind": kind, "verdict": check.verdict, "outlook": check.outlook}
        of = {"version": version.name} if version else {}
        record(study, by, "check run", **details, **of, **earlier, fingerprint=check_fingerprint(check))
    return check


def compare_version(
    version: Version,
    real: Dataset | None = None,
    *,
    by: str,
    measure: Measure | None = None,
    method: Method | None = None,
    alternative: Alternative = "two-sided",
    seed: int = 0,
    replaces: Check | None = None,
) -> Check:
    """On every measure, or on one, with the tolerances as they now stand."""
    settings, datasets = comparison_of(version, real, measure, method, alternative)
    return run_check(
        version.study,
        settings,
        datasets,
        by=by,
        version=version,
        measure=measure,
        seed=seed,
        replaces=replaces,
    )


def comparison_of(
    version: Version,
    real: Dataset | None = None,
    measure: Measure | None = None,
    method: Method | None = None,
    alternative: Alternative = "two-sided",
) -> tuple[ComparisonSettings, dict[str, Dataset]]:
    measures = tuple(map(measure_settings, [measure] if measure else version.study.measures.all()))
    if not measures:
        raise InputError("The study has no measures to compare. Add them under Measures.")
    datasets = {"simulated": output_of(version)}
    real = real or default_real(version.study)
    # Real data that holds none of the measures plays no part, and must not count as used.
    if real and any(each.key in real.shape().measures for each in measures):
        datasets["real"] = real
    settings = OneMeasureSettings if measure else ComparisonSettings
    breakdowns = () if measure else breakdown_settings(version.study)
    return settings(measures, version.paired, method, alternative, breakdowns, "behaviour"), datasets


def current_checks(version: Version) -> CheckQuerySet:
    """The latest of each line of reruns: the version's own, and the study's checks on input data."""
    return Check.objects.filter(Q(version=version) | Q(version=None), study=version.study_id).current()


def default_real(study: Study) -> Dataset | None:
    """The newest held-back data, or failing that the newest real data."""
    real = study.datasets.real()
    return real.filter(use=Dataset.Use.VALIDATION).last() or real.last()


def output_of(version: Version) -> Dataset:
    if (output := version.output()) is None:
        raise InputError(f"{version.name} has no output yet. Upload it under Data.")
    return output


def measure_settings(measure: Measure) -> MeasureSettings:
    return MeasureSettings(
        measure.key,
        measure.label,
        measure.unit,
        measure.primary,
        measure.limits,
        measure.target,
        measure.target_is_one_period,
        cast(Scope, str(measure.scope)),
        cast(Criterion, measure.criterion) or None,
    )


def breakdown_settings(study: Study) -> tuple[BreakdownSettings, ...]:
    return tuple(
        BreakdownSettings(each.key, each.label, each.unit, each.limits, each.axis_label, each.must_pass)
        for each in study.details.all()
        if each.kind == Detail.Kind.BREAKDOWN
    )


def _require_usable(
    study: Study, datasets: Mapping[str, Dataset], version: Version | None, kind: str
) -> None:
    if version is None and KINDS[kind].of_a_version:
        raise InputError("Say which version this check is of.")
    for dataset in datasets.values():
        if dataset.study_id != study.pk or dataset.retired_at or not dataset.ready_at:
            raise InputError(f"“{dataset.name}” is not in use in this study. Choose other data.")
        if version and dataset.version_id not in (None, version.pk):
            raise InputError(f"“{dataset.name}” belongs to {dataset.version}, not to {version.name}.")
