"""One column's values row by row, for fitting a distribution."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from analysis.errors import InputError
from analysis.explain.wording import count
from analysis.notes import Note, NoteKind
from analysis.tables.recipe import Filter
from analysis.tables.shaping.filters import filtered_rows
from analysis.tables.shaping.rows import Floats, joined
from analysis.tables.table import Table


@dataclass(frozen=True, eq=False)
class Sample:
    """In file order. `rows`, `files` and `groups` say where each value came from."""

    values: Floats
    rows: NDArray[np.int64]
    files: list[str]
    groups: list[str]  # empty unless a grouping column was given
    notes: tuple[str, ...]


def column_sample(
    tables: Sequence[Table], column: str, filters: Sequence[Filter] = (), by: str = ""
) -> Sample:
    """Rows with a blank value or group are left out, and counted in the notes."""
    notes: list[str] = []
    rows = filtered_rows(tables, filters, notes)
    for name in [column, by] if by else [column]:
        present = rows.present(name)
        if not present.any():
            raise InputError(f'{rows.name}, column "{name}" has no values.')
        if blanks := int((~present).sum()):
            notes.append(Note(f'Left out {count(blanks, "row")} where "{name}" is blank.', NoteKind.LEFT_OUT))
        rows = rows.where(present)
    if len(units := {file.column(column).unit for file in rows} - {""}) > 1:
        raise InputError(f'{rows.name}: "{column}" is in different units ({", ".join(sorted(units))}).')
    groups = rows.labelled(by) if by else None
    return Sample(
        values=joined([file.numbers(column) for file in rows]),
        rows=joined([file.row_numbers() for file in rows]),
        files=[file.table.file_name for file in rows for _ in range(len(file))],
        groups=[groups.labels[code] for code in groups.codes.tolist()] if groups else [],
        notes=tuple(notes),
    )
