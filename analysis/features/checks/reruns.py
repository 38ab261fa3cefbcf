"""Running stored checks again: as they were, on a new version, or on new real data."""

from dataclasses import dataclass, field

from msgspec.structs import replace

from analysis.checks.kinds.expected_range import ExpectedRangeSettings
from analysis.checks.settings import BreakdownSettings, ComparisonSettings
from analysis.errors import InputError
from analysis.features.checks.running import (
    breakdown_settings,
    compare_version,
    current_checks,
    measure_settings,
    output_of,
    run_check,
)
from analysis.features.jobs.running import Progress
from analysis.models import Check, Dataset, Version


@dataclass(frozen=True)
class Repeated:
    checks: list[Check] = field(default_factory=list)
    skipped: list[tuple[Check, str]] = field(default_factory=list)  # each with a sentence that says why


def rerun_check(check: Check, *, by: str, progress: Progress | None = None) -> Check:
    """With the version's present output, and the study's present tolerances and risks."""
    return _run_again(check, check.version, _datasets_for(check, check.version, None), by, progress)


def repeat_checks(
    source: Version,
    target: Version,
    real: Dataset | None = None,
    *,
    by: str,
    progress: Progress | None = None,
) -> Repeated:
    """`source`'s current checks on `target`, which may be the same version.

    `real` stands in for their real data. A check of a supporting table needs `target` to have one of the
    same name. Checks that would come out as they stand are in neither list.
    """
    repeated, done = Repeated(), []
    checks = list(current_checks(source))
    for position, check in enumerate(checks):
        version = target if check.version_id else None
        try:
            datasets = _datasets_for(check, version, real)
            if (
                version == check.version
                and datasets == check.datasets_by_role()
                and not is_out_of_date(check)
            ):
                continue  # it already stands
            # Checks that differed only in their real data are now one.
            if (
                asked := (check.kind, {**check.settings, "history": None, "edition": None}, datasets)
            ) not in done:
                done.append(asked)
                repeated.checks.append(_run_again(check, version, datasets, by, None))
        except InputError as error:
            repeated.skipped.append((check, str(error)))
        if progress:
            progress((position + 1) / len(checks))
    return repeated


def is_out_of_date(check: Check) -> bool:
    return check.data_changed or criteria_changed(check)


def criteria_changed(check: Check) -> bool:
    """Whether the study's risks, or for a comparison its measures or pairing, are no longer as they were."""
    settings, study = check.configured(), check.study
    if (settings.alpha, settings.beta) != (study.alpha, study.beta):
        return True
    if not (isinstance(settings, ComparisonSettings) and check.version):
        return False
    now = tuple(map(measure_settings, [check.measure] if check.measure else study.measures.all()))
    if settings.paired != check.version.paired or now != settings.measures:
        return True
    return not check.measure and _counted(settings.breakdowns) != _counted(breakdown_settings(study))


def _counted(breakdowns: tuple[BreakdownSettings, ...]) -> list[BreakdownSettings]:
    return [each for each in breakdowns if each.tolerance]


def _datasets_for(check: Check, version: Version | None, real: Dataset | None) -> dict[str, Dataset]:
    datasets = {role: _as_now_read(dataset) for role, dataset in check.datasets_by_role().items()}
    for role, dataset in datasets.items():
        if dataset.kind == Dataset.Kind.REAL:
            datasets[role] = real or dataset
        elif version and dataset.kind == Dataset.Kind.SIMULATED:
            datasets[role] = output_of(version)
        elif version and role == "table" and (version != check.version or dataset.retired_at):
            if (
                namesake := version.datasets.in_use().filter(kind=dataset.kind, name=dataset.name).last()
            ) is None:
                raise InputError(f"It needs a supporting table “{dataset.name}” from {version.name}.")
            datasets[role] = namesake
    return datasets


def _as_now_read(dataset: Dataset) -> Dataset:
    successors = list(dataset.successors.exclude(ready_at=None)) if dataset.retired_at else []
    return _as_now_read(successors[0]) if len(successors) == 1 else dataset


def _run_again(
    check: Check, version: Version | None, datasets: dict[str, Dataset], by: str, progress: Progress | None
) -> Check:
    settings, measure = check.configured(), check.measure
    if isinstance(settings, ComparisonSettings) and version:
        return compare_version(
            version,
            datasets.get("real"),
            by=by,
            measure=measure,
            # A method forced on one version may not suit how another was run.
            method=settings.method if version.paired == settings.paired else None,
            alternative=settings.alternative,
            seed=check.seed,
            replaces=check,
        )
    restated = measure and measure.expected_set_at and measure.expected_set_at > check.created_at
    if (
        isinstance(settings, ExpectedRangeSettings)
        and measure
        and restated
        and measure.expected_low is not None
    ):
        settings = replace(settings, low=measure.expected_low, high=measure.expected_high)
    return run_check(
        check.study,
        settings,
        datasets,
        by=by,
        version=version,
        measure=measure,
        seed=check.seed,
        replaces=check,
        progress=progress,
    )
