"""Starting a check from a page: at once if it is small, and otherwise in a process of its own."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass

from analysis.checks.declaration import Kind
from analysis.checks.registry import kind_of, read_settings
from analysis.checks.settings import Settings, TableSettings
from analysis.features.checks.reruns import rerun_check
from analysis.features.checks.running import run_check
from analysis.features.datasets.storing import is_large
from analysis.features.jobs.running import Progress, run_task
from analysis.jsonable import jsonable
from analysis.models import Check, Dataset, Measure, Study, Version

MOST_PERIODS_AT_ONCE = 2_000


@dataclass(frozen=True)
class Order:
    """A check that is to be run."""

    settings: Settings
    datasets: Mapping[str, Dataset]
    version: Version | None
    measure: Measure | None = None
    seed: int = 0


def start_check(study: Study, order: Order, *, by: str, back_url: str, replaces: Check | None = None) -> str:
    """The address to go on to."""
    kind = kind_of(order.settings)
    arguments = {
        "study_id": study.pk,
        "kind": kind.name,
        "settings": jsonable(order.settings),
        "dataset_ids": {role: dataset.pk for role, dataset in order.datasets.items()},
        "version_id": order.version and order.version.pk,
        "measure_id": order.measure and order.measure.pk,
        "replaces_id": replaces and replaces.pk,
        "seed": order.seed,
        "by": by,
    }
    long = _is_long(kind, order.datasets.values())
    return run_task(study, check_task, arguments, title=kind.label, back_url=back_url, long=long)


def start_rerun(check: Check, *, by: str) -> str:
    output = check.version and check.version.output()
    long = _is_long(check.declared, [*check.datasets.all(), *([output] if output else [])])
    arguments = {"check_id": check.pk, "by": by}
    return run_task(
        check.study, rerun_task, arguments, title=check.title, back_url=check.get_absolute_url(), long=long
    )


def check_task(
    progress: Progress,
    *,
    study_id: int,
    kind: str,
    settings: object,
    dataset_ids: dict[str, int],
    version_id: int | None,
    measure_id: int | None,
    replaces_id: int | None,
    seed: int,
    by: str,
) -> str:
    study = Study.objects.get(pk=study_id)
    return run_check(
        study,
        read_settings(kind, settings),
        {role: study.datasets.get(pk=pk) for role, pk in dataset_ids.items()},
        by=by,
        version=study.versions.get(pk=version_id) if version_id else None,
        measure=study.measures.get(pk=measure_id) if measure_id else None,
        seed=seed,
        replaces=study.checks.get(pk=replaces_id) if replaces_id else None,
        progress=progress,
    ).get_absolute_url()


def rerun_task(progress: Progress, *, check_id: int, by: str) -> str:
    return rerun_check(Check.objects.get(pk=check_id), by=by, progress=progress).get_absolute_url()


def _is_long(kind: Kind, datasets: Collection[Dataset]) -> bool:
    if kind.slow or sum(dataset.period_count for dataset in datasets) > MOST_PERIODS_AT_ONCE:
        return True
    return issubclass(kind.settings, TableSettings) and any(map(is_large, datasets))
