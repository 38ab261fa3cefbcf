"""One measure of a stored comparison in full. It is worked out from what that check saw, and never stored."""

from functools import partial
from typing import TYPE_CHECKING

from msgspec.structs import asdict, replace

from analysis.checks.settings import ComparisonSettings, OneMeasureSettings
from analysis.features.datasets.pooling import notes_of
from analysis.features.datasets.storing import is_large, tables_of
from analysis.models import Check, Dataset
from analysis.provenance import Provenance

if TYPE_CHECKING:
    from analysis.checks.data import CheckData
    from analysis.checks.results import Outcome

MOST_PERIODS = 50_000  # more would hold up the page


def look_closer(check: Check, key: str) -> "Outcome | None":
    """None if the data is too large to go through while a page waits."""
    from analysis.checks.compute import compute  # pandas and scipy load only when they are needed

    datasets, provenances = check.datasets_by_role(), check.provenances()
    if sum(dataset.period_count for dataset in datasets.values()) > MOST_PERIODS:
        return None
    if any(
        not _is_as_then(datasets[role], then) and is_large(datasets[role])
        for role, then in provenances.items()
    ):
        return None
    whole = check.configured()
    assert isinstance(whole, ComparisonSettings)
    measures = tuple(measure for measure in whole.measures if measure.key == key)
    settings = OneMeasureSettings(**asdict(replace(whole, measures=measures, breakdowns=())))
    data = {role: _data_as_then(datasets[role], then) for role, then in provenances.items()}
    return compute(settings, data, check.seed)


def _is_as_then(dataset: Dataset, then: Provenance) -> bool:
    return dataset.fingerprint == then.fingerprint and dataset.period_data_id is not None


def _data_as_then(dataset: Dataset, then: Provenance) -> "CheckData":
    from analysis.checks.data import CheckData, data_from_files

    if _is_as_then(dataset, then):
        return CheckData(then, partial(tables_of, dataset), dataset.periods, partial(notes_of, dataset))
    files = {file.sha256: file for file in dataset.files.defer("outline")}
    return data_from_files(then, lambda sha256: files[sha256].content.read())
