"""Cells that have been cut out of a file but not yet given a type."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd
from msgspec import structs
from numpy.typing import NDArray

from analysis.explain.wording import listed
from analysis.notes import Note, NoteKind
from analysis.tables import limits
from analysis.tables.read_options import Decimal, Reading
from analysis.tables.table import loose

# float64, or objects that are each a str or a float. A blank is NaN either way.
Cells = NDArray[Any]


@dataclass
class ReadContext:
    """The file being read, and what has been settled about it so far."""

    name: str
    reading: Reading
    notes: list[str] = field(default_factory=list)
    sheets: tuple[str, ...] = ()
    decimal_seen: Decimal | None = None  # in cells that were parsed as they were cut out
    other_names: dict[str, str] = field(default_factory=dict)  # a second name for some of the columns
    error_cells: list[tuple[int, str]] = field(default_factory=list)  # the row of each, and what it shows

    @property
    def by_first_rules(self) -> bool:
        """Whether a reading that the first release stored is being repeated."""
        return self.reading.rules is None

    def settle(self, **guesses: Any) -> None:
        self.reading = structs.replace(self.reading, **guesses)

    def sample_size(self, usual: int) -> int:
        """Rows to study: more only if the header is said to lie beyond them."""
        header_row = self.reading.header_row or 0
        return usual + header_row if header_row > usual else usual

    def wants_as_text(self, name: str) -> bool:
        return any(loose(name) == loose(each) for each in self.reading.text_columns or ())

    def left_out(self, rows: Iterable[int], why: str, kind: NoteKind = NoteKind.LEFT_OUT) -> None:
        if numbers := [str(row) for row in rows]:
            self.notes.append(
                Note(
                    f"Left out {'row' if len(numbers) == 1 else 'rows'} {listed(numbers)}: {why}.",
                    kind,
                )
            )

    def doubt(self, rows: Iterable[int], what: str) -> None:
        """For rows that stay in the table, though they may not be data."""
        if numbers := [str(row) for row in rows]:
            subject = f"Row {numbers[0]} is" if len(numbers) == 1 else f"Rows {listed(numbers)} are"
            self.notes.append(Note(f"{subject} {what}.", NoteKind.ROW_DOUBT))


@dataclass
class Grid:
    names: list[str]  # "" where the file gives none
    columns: list[Cells]
    rows: NDArray[np.int64]

    def row(self, position: int) -> list[Any]:
        return [cells[position] for cells in self.columns]

    def drop(self, positions: Sequence[int] | NDArray[np.intp]) -> None:
        if len(positions):
            self.rows = np.delete(self.rows, positions)
            for index, cells in enumerate(self.columns):
                self.columns[index] = np.delete(cells, positions)


def grid_of_records(records: Sequence[Mapping[str, str]], file_name: str) -> Grid:
    """A column for each name that any record has. The rows are numbered from 1."""
    names = list(dict.fromkeys(name for record in records for name in record))
    limits.check_shape(len(records), len(names), file_name)
    columns = [as_cells(record.get(name, "") for record in records) for name in names]
    return Grid(names, columns, np.arange(len(records)) + 1)


def as_cells(values: Iterable[str | float]) -> Cells:
    return tidied(np.array(list(values), dtype=object))


def tidied(cells: Cells) -> Cells:
    """Without the space around text, and as float64 if there is no text."""
    if cells.dtype != object:
        return cells
    try:
        cells = np.fromiter(map(str.strip, cells), object, len(cells))  # the usual case, and much the faster
    except TypeError:
        cells = np.fromiter((c.strip() if type(c) is str else c for c in cells), object, len(cells))
    cells[cells == ""] = np.nan
    return cells if any(type(cell) is str for cell in cells) else cells.astype(np.float64)


def blanks(cells: Cells) -> NDArray[np.bool_]:
    return pd.isna(cells)


def written(cell: str | float) -> str:
    if isinstance(cell, str):
        return cell
    return "" if np.isnan(cell) else repr(float(cell)).removesuffix(".0")
