"""A file as it was read: typed columns, and a note of each guess."""

import difflib
from dataclasses import dataclass
from typing import Literal

import numpy as np
import pandas as pd
from msgspec import Struct
from numpy.typing import NDArray

from analysis.errors import InputError
from analysis.explain.wording import listed
from analysis.tables.read_options import Ambiguous, Question, Reading
from analysis.tables.text_cells import is_text

Kind = Literal["number", "text", "datetime"]


class Column(Struct, frozen=True, omit_defaults=True):
    name: str
    kind: Kind
    unit: str = ""  # as found in the cells; durations and times of day are in "min"
    question: Question | None = None  # until it is answered the column is text, and cannot be used
    fault: str = ""  # why a text column is not numbers or dates, naming the row
    clock_changes: tuple[tuple[int, int], ...] = ()  # from this row on, the clock is so many minutes ahead
    other_names: tuple[str, ...] = ()  # that it answers to, such as the lower name in a header of two rows


@dataclass(frozen=True, eq=False)
class Table:
    """`frame` is indexed by row number in the file. Its columns are float64, datetime64[us] or str."""

    file_name: str
    frame: pd.DataFrame
    columns: tuple[Column, ...]
    reading: Reading
    notes: tuple[str, ...] = ()
    sheets: tuple[str, ...] = ()

    @property
    def rows(self) -> NDArray[np.int64]:
        return self.frame.index.to_numpy(dtype=np.int64)

    @property
    def questions(self) -> tuple[Question, ...]:
        """One for each option that must be set before every column can be used."""
        first = {c.question.option: c.question for c in reversed(self.columns) if c.question}
        return tuple(reversed(first.values()))

    def column(self, name: str) -> Column:
        """The column of that name, whatever its case and spaces. Raises Ambiguous if it has a question."""
        found = [c for c in self.columns if c.name == name]
        found = found or [c for c in self.columns if loose(c.name) == loose(name)]
        found = found or [c for c in self.columns if loose(name) in map(loose, c.other_names)]
        if len(found) != 1:
            raise InputError(self._no_such_column(name, [c.name for c in found]))
        if found[0].question:
            raise Ambiguous(found[0].question)
        return found[0]

    def numbers(self, name: str) -> NDArray[np.float64]:
        """NaN stands for a blank."""
        column = self.column(name)
        cells = self.frame[column.name]
        if column.kind != "number" and not _are_digits(cells):
            raise InputError(self._wrong_kind(column, "numbers"))
        values = np.asarray(cells, dtype=np.float64)
        if (infinite := np.isinf(values)).any():
            where = place(self.file_name, self.rows[infinite.argmax()], column.name)
            raise InputError(f"{where}: the value is infinite, and a finite number is needed.")
        return values

    def times(self, name: str) -> NDArray[np.datetime64]:
        """NaT stands for a blank."""
        column = self.column(name)
        if column.kind != "datetime":
            raise InputError(self._wrong_kind(column, "dates"))
        return self.frame[column.name].to_numpy()

    def steady_times(self, name: str) -> NDArray[np.datetime64]:
        """On a clock that ignores summer time, so that a difference is the time that passed."""
        if not (changes := self.column(name).clock_changes):
            return self.times(name)
        starts, ahead = np.array(changes).T
        return self.times(name) - ahead[np.searchsorted(starts, self.rows, "right") - 1].astype("m8[m]")

    def texts(self, name: str) -> list[str]:
        """Cells as keys: 3.0 is "3", a date is ISO 8601 and a blank is ""."""
        return as_texts(self.frame[self.column(name).name])

    def preview(self, rows: int = 10) -> list[tuple[str, ...]]:
        """The first rows as text, with a cell for each of `columns`. It never raises."""
        head = self.frame.head(rows)
        return list(zip(*(as_texts(head[c.name]) for c in self.columns), strict=True))

    def _no_such_column(self, name: str, alike: list[str]) -> str:
        names = {loose(c.name): c.name for c in self.columns}
        near = alike or [names[key] for key in difflib.get_close_matches(loose(name), names)]
        quoted = [f'"{each}"' for each in near or names.values()]
        hint = f"Did you mean {' or '.join(quoted)}?" if near else f"Its columns are {listed(quoted, 12)}."
        return f'{self.file_name} has no column "{name}". {hint}'

    def _wrong_kind(self, column: Column, wanted: str) -> str:
        if column.fault:
            return column.fault
        cells = self.frame[column.name].dropna().head(1)
        if cells.empty:
            return f'{self.file_name}, column "{column.name}" is empty, and {wanted} are needed.'
        where = place(self.file_name, cells.index[0], column.name)
        return f'{where}: "{as_texts(cells)[0][:40]}" is not a {wanted[:-1]}.'


def _are_digits(cells: pd.Series) -> bool:
    """Such as 08 and 09, which are kept as text for the sake of their zeros."""
    return is_text(cells) and all(cell.isdecimal() for cell in cells.dropna())


def place(file_name: str, row: int, column: str) -> str:
    return f'{file_name}, row {row}, column "{column}"'


def loose(name: str) -> str:
    """A name without its case, spaces and underscores."""
    return "".join(name.casefold().replace("_", " ").split())


def as_texts(cells: pd.Series) -> list[str]:
    codes, distinct = pd.factorize(cells)
    if isinstance(distinct, pd.DatetimeIndex):
        whole_days = (distinct == distinct.normalize()).all()
        texts = [time.date().isoformat() if whole_days else time.isoformat(" ") for time in distinct]
    elif cells.dtype.kind == "f":
        texts = [repr(value + 0.0).removesuffix(".0") for value in distinct.tolist()]
    else:
        texts = distinct.tolist()
    return np.array([*texts, ""], dtype=object)[codes].tolist()
