"""Several files with the same columns as one table, for a command that takes one file and is given a zip."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
from msgspec import structs

from analysis.errors import InputError
from analysis.explain.wording import count
from analysis.notes import about_files
from analysis.tables import limits
from analysis.tables.read_options import Reading
from analysis.tables.table import Column, Table
from analysis.tables.text_cells import TEXT_DTYPE, as_text

DTYPES = {"number": "float64", "datetime": "datetime64[us]", "text": TEXT_DTYPE}


def stacked(tables: Sequence[Table], file_name: str, reading: Reading) -> Table:
    """With a first column that names each row's file."""
    first = tables[0]
    for table in tables:
        if {column.name for column in table.columns} != {column.name for column in first.columns}:
            raise InputError(
                f"In {file_name}, {table.file_name} does not have the same columns as {first.file_name}. "
                "Zip only the files that hold the runs."
            )
    sizes = [len(table.frame) for table in tables]
    limits.check_shape(sum(sizes), len(first.columns), file_name)
    label = "file" if "file" not in first.frame else "file in the zip"
    columns = [Column(label, "text")]
    cells = {label: pd.Series(np.repeat([table.file_name for table in tables], sizes), dtype=TEXT_DTYPE)}
    for name in (each.name for each in first.columns):
        column, cells[name] = _joined(tables, name, file_name)
        columns.append(column)
    frame = pd.DataFrame(cells).set_axis(np.arange(sum(sizes)) + 1)
    notes = [f'The zip holds {count(len(tables), "file")}. Their rows are numbered through, under "{label}".']
    notes += about_files((table.file_name, table.notes) for table in tables)
    return Table(file_name, frame, tuple(columns), reading, tuple(notes))


def _joined(tables: Sequence[Table], name: str, file_name: str) -> tuple[Column, pd.Series]:
    columns = [next(column for column in table.columns if column.name == name) for table in tables]
    parts = [table.frame[name] for table in tables]
    filled = [column for column, part in zip(columns, parts, strict=True) if part.notna().any()] or columns
    if len({(column.kind, column.unit) for column in filled}) == 1:
        column = next((each for each in filled if each.question or each.fault), filled[0])
        joined = pd.concat([pd.Series(part, dtype=DTYPES[column.kind]) for part in parts], ignore_index=True)
        return structs.replace(column, clock_changes=()), joined
    fault = f'The files in {file_name} hold different kinds of value, or different units, in "{name}".'
    troubled = next(
        (each for each in filled if each.question or each.fault), Column(name, "text", fault=fault)
    )
    return troubled, pd.concat([as_text(part) for part in parts], ignore_index=True)
