"""Suggesting, as a dataset is added, whether versions should be matched to the real periods."""

from collections.abc import Mapping, Sequence
from functools import partial
from typing import TYPE_CHECKING

from msgspec.structs import replace

from analysis.features.datasets.storing import tables_of
from analysis.features.studies.saving import save_version
from analysis.models import Dataset, Study
from analysis.models.dataset_draft import Pairing
from analysis.tables.recipe import PeriodData, Recipe

if TYPE_CHECKING:
    from analysis.checks.data import CheckData


def suggested_pairings(dataset: Dataset, recipe: Recipe, periods: Sequence[PeriodData]) -> list[Pairing]:
    """For the version of new output, or for every version when the first real data arrives."""
    from analysis.checks.data import CheckData

    provenance = replace(dataset.provenance(), recipe=recipe)
    ours = CheckData(provenance, partial(tables_of, dataset), lambda: periods)
    real = [_stored(each) for each in dataset.study.datasets.real()]
    if dataset.kind == Dataset.Kind.SIMULATED:
        version = dataset.version or dataset.drafted().version
        if not version or not real:
            return []
        # What was said of a version whose output is only being reshaped stands, unless it is changed.
        return _pairing(version.name, version.paired, ours, real, is_settled=bool(dataset.ready_at))
    pairings = []
    for each in dataset.study.versions.all() if not real else ():
        if output := each.output():
            pairings += _pairing(each.name, each.paired, _stored(output), [ours], is_settled=False)
    return pairings


def set_pairings(study: Study, paired_by_version: Mapping[str, bool], *, by: str) -> None:
    for version in study.versions.filter(name__in=paired_by_version):
        if version.paired != paired_by_version[version.name]:
            version.paired = paired_by_version[version.name]
            save_version(version, by=by)


def _stored(dataset: Dataset) -> "CheckData":
    from analysis.checks.data import CheckData

    return CheckData(dataset.provenance(), partial(tables_of, dataset), dataset.periods)


def _pairing(
    name: str, is_paired: bool, output: "CheckData", real: Sequence["CheckData"], *, is_settled: bool
) -> list[Pairing]:
    """Nothing where there is no choice to make."""
    from analysis.checks.matching import coverage, suggest_matched

    best = max(real, key=lambda each: coverage(output, each))
    found = coverage(output, best)
    if not found:
        nothing = "The model has none of the real periods, so there is nothing to match."
        return [Pairing(name, True, f"{nothing} Check how each side names its periods.")] if is_paired else []
    size = len(best.period_keys)
    sentence = f"The model has {found:,} of the {size:,} real periods."
    if found == size:
        sentence = "The model has every real period."
    return [Pairing(name, is_paired or (suggest_matched(output, best).value and not is_settled), sentence)]
