"""The rows still in play, across all of a dataset's files."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from analysis.errors import InputError
from analysis.tables.shaping.order import natural
from analysis.tables.table import Column, Table, as_texts, place

Codes = NDArray[np.intp]
Floats = NDArray[np.float64]
Mask = NDArray[np.bool_]

# Some tools write infinity as the largest float. Below this, no sum or product can overflow.
LARGEST = 1e100
MANY_ROWS = 20_000


@dataclass(frozen=True, eq=False)
class Labelled:
    """Each row's position in `labels`, or -1 for a blank."""

    codes: Codes
    labels: list[str]

    def relabelled(self, labels: Sequence[str]) -> "Labelled":
        """The same rows against other labels; a row whose label is not among them becomes blank."""
        if labels == self.labels:
            return self
        positions = {label: i for i, label in enumerate(labels)}
        moves = np.array([*(positions.get(label, -1) for label in self.labels), -1], dtype=np.intp)
        return Labelled(moves[self.codes], list(labels))

    def renamed(self, names: Mapping[str, str]) -> "Labelled":
        """Labels that come to share a name become one."""
        if not names:
            return self
        labels = [names.get(label, label) for label in self.labels]
        return Labelled(self.codes, labels).relabelled(sorted(set(labels) - {""}, key=natural))

    def texts(self) -> list[str]:
        """Each row's label, with "" for a blank."""
        return np.array([*self.labels, ""], dtype=object)[self.codes].tolist()


def labelled_texts(texts: Sequence[str]) -> Labelled:
    """Labels come in the order in which they first occur."""
    positions: dict[str, int] = {}
    codes = [positions.setdefault(text, len(positions)) for text in texts]
    return Labelled(np.array(codes, dtype=np.intp), list(positions))


@dataclass(frozen=True, eq=False)
class FileRows:
    """Some rows of one table. Cells in the other rows are never objected to."""

    table: Table
    kept: Codes | None = None  # None is every row, and spares a copy of each column

    def __len__(self) -> int:
        return len(self.table.frame if self.kept is None else self.kept)

    def where(self, keep: Mask) -> "FileRows":
        if keep.all():
            return self
        return FileRows(self.table, np.flatnonzero(keep) if self.kept is None else self.kept[keep])

    def column(self, name: str) -> Column:
        if not name:
            raise InputError(f"{self.table.file_name}: a column is needed, and none was chosen.")
        return self.table.column(name)

    def cells(self, name: str) -> pd.Series:
        cells = self.table.frame[self.column(name).name]
        return cells if self.kept is None else pd.Series(cells.array[self.kept], copy=False)

    def row_numbers(self) -> NDArray[np.int64]:
        return self.table.rows if self.kept is None else self.table.rows[self.kept]

    def place(self, position: int, name: str) -> str:
        return place(self.table.file_name, self.row_numbers()[position], self.column(name).name)

    def numbers(self, name: str) -> Floats:
        if self.column(name).kind != "number":
            if self.cells(name).isna().all():
                return np.full(len(self), np.nan)
            self.table.numbers(name)  # raises, naming the cell
        values = self.cells(name).to_numpy(dtype=np.float64)
        if (huge := (values > LARGEST) | (values < -LARGEST)).any():
            where = self.place(int(huge.argmax()), name)
            raise InputError(f"{where}: the value is infinite, or too large to be a measurement.")
        return values

    def times(self, name: str, *, steady: bool = False) -> NDArray[np.datetime64]:
        if self.column(name).kind != "datetime" and self.cells(name).isna().all():
            return np.full(len(self), "NaT", dtype="datetime64[us]")
        read = self.table.steady_times if steady else self.table.times
        times = read(name).astype("datetime64[us]", copy=False)
        return times if self.kept is None else times[self.kept]

    def labelled(self, name: str) -> Labelled:
        if counted := _whole_numbers(self.cells(name)):
            return counted
        codes, distinct = pd.factorize(self.cells(name))
        return Labelled(codes, as_texts(pd.Series(distinct)))


def _whole_numbers(cells: pd.Series) -> Labelled | None:
    """Run and step numbers are their own codes, which spares hashing a million of them."""
    if cells.dtype.kind != "f" or len(cells) < MANY_ROWS:
        return None
    values = cells.to_numpy()
    lowest, highest = values.min(), values.max()
    if not 0 <= lowest <= highest < MANY_ROWS:  # false for a blank too
        return None
    codes = values.astype(np.intp)
    if (codes != values).any():
        return None
    codes -= int(lowest)
    occurs = np.zeros(int(highest - lowest) + 1, dtype=bool)
    occurs[codes] = True
    labels = [str(number) for number in (np.flatnonzero(occurs) + int(lowest)).tolist()]
    return Labelled(codes if occurs.all() else (np.cumsum(occurs) - 1)[codes], labels)


@dataclass(frozen=True, eq=False)
class Rows:
    files: tuple[FileRows, ...]

    def __len__(self) -> int:
        return sum(map(len, self.files))

    def __iter__(self) -> Iterator[FileRows]:
        return iter(self.files)

    @property
    def name(self) -> str:
        """For a message about the dataset as a whole."""
        first = self.files[0].table.file_name
        return first if len(self.files) == 1 else f"{first} and the files with it"

    def where(self, keep: Mask) -> "Rows":
        ends = np.cumsum([len(file) for file in self])
        return Rows(tuple(map(FileRows.where, self.files, np.split(keep, ends[:-1]))))

    def file_codes(self) -> Codes:
        return np.repeat(np.arange(len(self.files)), [len(file) for file in self])

    def place(self, position: int, name: str) -> str:
        for file in self:
            if position < len(file):
                return file.place(position, name)
            position -= len(file)
        raise IndexError(position)

    def has_dates(self, name: str) -> bool:
        return any(file.column(name).kind == "datetime" for file in self)

    def present(self, name: str) -> Mask:
        return joined([file.cells(name).notna().to_numpy() for file in self])

    def labelled(self, name: str) -> Labelled:
        """Labels come in natural order, whatever the order of the rows."""
        parts = [file.labelled(name) for file in self]
        labels = sorted({label for part in parts for label in part.labels} - {""}, key=natural)
        return Labelled(joined([part.relabelled(labels).codes for part in parts]), labels)


def joined(arrays: Sequence[NDArray]) -> NDArray:
    return arrays[0] if len(arrays) == 1 else np.concatenate(arrays)
