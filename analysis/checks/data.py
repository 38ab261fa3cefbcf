"""A dataset as a check sees it, whether it is in a database, a study file or a bundle."""

import hashlib
from collections.abc import Callable, Mapping, Sequence
from functools import cache, cached_property

from analysis.errors import InputError
from analysis.jsonable import fingerprint
from analysis.provenance import FileRecord, Provenance
from analysis.study_file.plan import DatasetPlan
from analysis.tables.reader import read_table
from analysis.tables.recipe import PeriodData
from analysis.tables.shaping.periods import make_periods
from analysis.tables.table import Table


class CheckData:
    """Tables and periods are loaded when first asked for. Without `periods`, the recipe makes them."""

    def __init__(
        self,
        provenance: Provenance,
        tables: Callable[[], Sequence[Table]],
        periods: Callable[[], Sequence[PeriodData]] | None = None,
    ) -> None:
        self.provenance = provenance
        self.tables = cache(tables)
        self._periods = periods

    @cached_property
    def periods(self) -> Sequence[PeriodData]:
        if self.provenance.kind == "supporting":
            raise InputError(f"“{self.provenance.name}” is a supporting table, so it has no measures.")
        if self._periods:
            return self._periods()
        return make_periods(self.tables(), self.provenance.recipe).periods

    @property
    def keys(self) -> list[str]:
        return [period.key for period in self.periods]

    def values(self, key: str) -> list[float]:
        """A measure in each period, with NaN for a blank."""
        return [float("nan") if (v := period.values.get(key)) is None else v for period in self.periods]

    def has(self, key: str) -> bool:
        return any(period.values.get(key) is not None for period in self.periods)


DataByRole = Mapping[str, CheckData]


def data_from_files(provenance: Provenance, content_of: Callable[[str], bytes]) -> CheckData:
    """`content_of` gives the bytes of the file with that SHA-256."""
    return CheckData(
        provenance,
        lambda: [read_table(content_of(file.sha256), file.name, file.reading) for file in provenance.files],
    )


def data_from_plan(plan: DatasetPlan, kind: str, use: str = "") -> CheckData:
    tables = [read_table(file.content, file.name, plan.reading) for file in plan.files]
    files = tuple(
        FileRecord(file.name, hashlib.sha256(file.content).hexdigest(), table.reading)
        for file, table in zip(plan.files, tables, strict=True)
    )
    mark = fingerprint([[(file.sha256, file.reading) for file in files], plan.recipe])
    return CheckData(Provenance(plan.name, kind, use, files, plan.recipe, mark), lambda: tables)
