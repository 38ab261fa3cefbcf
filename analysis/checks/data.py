"""A dataset as a check sees it, whether it is in a database, a study file or a bundle."""

import copy
import hashlib
from collections.abc import Callable, Mapping, Sequence
from functools import cache, cached_property

import numpy as np
from numpy.typing import NDArray

from analysis.errors import InputError
from analysis.jsonable import fingerprint
from analysis.notes import CAUTION_KINDS, about, about_files, of_kind
from analysis.provenance import FileRecord, Provenance
from analysis.study_file.plan import DatasetPlan
from analysis.study_file.shape import settled_recipe
from analysis.tables.reader import read_as_stored, read_table
from analysis.tables.recipe import PeriodData, Recipe
from analysis.tables.run_keys import Taken, are_consecutive
from analysis.tables.shaping.periods import make_periods
from analysis.tables.shaping.rows import Codes, Floats, Labelled
from analysis.tables.shaping.shaped import Shaped, shape, shaped_from
from analysis.tables.table import Table


class CheckData:
    """A dataset's figures by run and period. Nothing is loaded or shaped until it is asked for.

    A stored dataset gives its `periods` and `notes`. Without them the recipe makes both from the tables.
    `inferred` are the sentences on what was taken when the recipe was made.
    """

    def __init__(
        self,
        provenance: Provenance,
        tables: Callable[[], Sequence[Table]],
        periods: Callable[[], Sequence[PeriodData]] | None = None,
        notes: Callable[[], Sequence[str]] | None = None,
        inferred: Sequence[str] = (),
    ) -> None:
        self.provenance = provenance
        self.tables = cache(tables)
        self.inferred = tuple(filter(None, inferred))
        self._periods, self._notes = periods, notes

    @property
    def runs(self) -> list[str]:
        """The runs' labels, or [""] where the data is one run."""
        return self._shaped.grid.runs

    @property
    def period_keys(self) -> list[str]:
        """The keys that the runs share, in time order."""
        return self._shaped.grid.periods

    def matrix(self, key: str) -> Floats:
        """A measure with a row for each run and a column for each period, and NaN for gaps."""
        if key not in self._shaped.values:
            return np.full((len(self.runs), len(self.period_keys)), np.nan)
        return self._shaped.grid.spread(self._shaped.values[key])

    @property
    def last_periods(self) -> Codes:
        """For each run, the column of the last period that it has."""
        grid = self._shaped.grid
        last = np.zeros(len(grid.runs), dtype=np.intp)
        np.maximum.at(last, grid.rows, grid.columns)
        return last

    def breakdown(self, key: str) -> tuple[list[str], Floats]:
        """The slots' labels, and an array of runs by periods by slots. No slots if the data lacks it."""
        if key not in self._shaped.series:
            return [], np.empty((len(self.runs), len(self.period_keys), 0))
        labels, numbers = self._shaped.series[key]
        return labels, self._shaped.grid.spread(numbers)

    @property
    def context_keys(self) -> list[str]:
        return list(self._shaped.context)

    def context(self, key: str) -> list[str]:
        """Each period's label, or "" where it has none or the runs disagree."""
        if key not in self._shaped.context:
            return [""] * len(self.period_keys)
        return self._shaped.grid.by_period(self._shaped.context[key])

    @property
    def dates(self) -> NDArray[np.datetime64] | None:
        """When each period starts, if the periods are dates."""
        return self._shaped.grid.dates

    @property
    def consecutive(self) -> bool:
        return self._consecutive.value

    @property
    def consecutive_sentence(self) -> str:
        return self._consecutive.sentence

    @property
    def independent(self) -> bool:
        """The modeller's statement that consecutive periods do not affect each other."""
        return self.provenance.independent

    @cached_property
    def notes(self) -> tuple[str, ...]:
        """All that was guessed, inferred, converted or left out on the way from the files."""
        if self._notes:
            return tuple(self._notes())
        guesses = about_files((table.file_name, table.notes) for table in self.tables())
        return (*guesses, *self.inferred, *self._shaped.notes)

    @property
    def cautions(self) -> list[str]:
        """The notes that a result should repeat, each naming the dataset, unless its file's name does."""
        name, notes = self.provenance.name, of_kind(self.notes, *CAUTION_KINDS)
        return [note if note.startswith(f"{name}.") else about(f"“{name}”", [note])[0] for note in notes]

    @cached_property
    def periods(self) -> Sequence[PeriodData]:
        """An object for each period of each run, which is slow for many. The arrays hold the same."""
        self._require_measures()
        if self._periods:
            return self._periods()
        return make_periods(self.tables(), self.provenance.recipe, self.provenance.kind).periods

    @property
    def keys(self) -> list[str]:
        """The unique key of each period of each run, in the order of `values`."""
        return self._shaped.keys

    @property
    def run_of_each(self) -> list[str]:
        """The run of each of `values`."""
        return Labelled(self._shaped.grid.rows, self.runs).texts()

    @property
    def period_of_each(self) -> list[str]:
        """The shared period of each of `values`."""
        return Labelled(self._shaped.grid.columns, self.period_keys).texts()

    def values(self, key: str) -> list[float]:
        """A measure in each period of each run, with NaN for a blank."""
        if key not in self._shaped.values:
            return [float("nan")] * len(self.keys)
        return (self._shaped.values[key] + 0.0).tolist()

    def has(self, key: str) -> bool:
        return key in self._shaped.values and not np.isnan(self._shaped.values[key]).all()

    def as_one_run(self) -> "CheckData":
        """The same data with each whole key as a period."""
        other = copy.copy(self)
        other._shaped = self._shaped.as_one_run(self.provenance.name)
        return other

    @cached_property
    def _shaped(self) -> Shaped:
        self._require_measures()
        if self._periods:
            return shaped_from(self.periods, self.provenance.name)
        return shape(self.tables(), self.provenance.recipe, self.provenance.kind)

    @cached_property
    def _consecutive(self) -> Taken[bool]:
        return are_consecutive(self.provenance.recipe.period, self.period_keys)

    def _require_measures(self) -> None:
        if self.provenance.kind == "supporting":
            raise InputError(f"“{self.provenance.name}” is a supporting table, so it has no measures.")


DataByRole = Mapping[str, CheckData]


def data_from_files(provenance: Provenance, content_of: Callable[[str], bytes]) -> CheckData:
    """`content_of` gives the bytes of the file with that SHA-256."""
    return CheckData(
        provenance,
        lambda: [
            read_as_stored(content_of(file.sha256), file.name, file.reading) for file in provenance.files
        ],
    )


def data_from_tables(
    name: str,
    kind: str,
    tables: Sequence[Table],
    recipe: Recipe,
    *,
    use: str = "",
    independent: bool = False,
    notes: Sequence[str] = (),
    files: tuple[FileRecord, ...] = (),
) -> CheckData:
    """The recipe is used as it stands. `notes` say what was inferred in making it."""
    mark = fingerprint([[(file.sha256, file.reading) for file in files], recipe])
    return CheckData(
        Provenance(name, kind, use, files, recipe, mark, independent), lambda: tables, inferred=notes
    )


def data_from_plan(plan: DatasetPlan, kind: str, use: str = "") -> CheckData:
    tables = [read_table(file.content, file.name, plan.reading) for file in plan.files]
    files = tuple(
        FileRecord(file.name, hashlib.sha256(file.content).hexdigest(), table.reading)
        for file, table in zip(plan.files, tables, strict=True)
    )
    settled = settled_recipe(plan, tables)
    return data_from_tables(
        plan.name,
        kind,
        tables,
        settled.value,
        use=use,
        independent=plan.independent,
        notes=[settled.sentence],
        files=files,
    )
