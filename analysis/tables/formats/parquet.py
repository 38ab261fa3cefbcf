"""Parquet, through the Apache Arrow project's reader as the arro3 library wraps it."""

import datetime
import io
from typing import Any

import numpy as np

from analysis.errors import InputError
from analysis.tables import limits
from analysis.tables.parsing.grid import Cells, Grid, ReadContext, as_cells
from analysis.tables.parsing.workbook import cell_of


def recognises(content: bytes) -> bool:
    return content.startswith(b"PAR1\x15") or (content.startswith(b"PAR1") and content.endswith(b"PAR1"))


def read(content: bytes, context: ReadContext) -> Grid:
    try:
        from arro3.io import read_parquet
    except ImportError:
        raise InputError(
            f'{context.name} is a Parquet file. To read it: pip install "simval[parquet]". '
            "Or save the table as CSV."
        ) from None
    try:
        return _grid(read_parquet(io.BytesIO(content)), context.name)
    except (InputError, KeyboardInterrupt, SystemExit):
        raise
    except (
        BaseException
    ):  # the library is Rust: it raises bare Exceptions, and panics that are not even those
        raise InputError(
            f"{context.name} is a Parquet file that cannot be read. Save the table as CSV."
        ) from None


def _grid(batches: Any, file_name: str) -> Grid:
    names = [" ".join(name.split()) for name in batches.schema.names]
    parts: list[list[Cells]] = [[np.empty(0)] for _ in names]
    rows = size = 0
    for batch in batches:  # a few rows at a time, so that the limits hold before the memory is spent
        rows, size = rows + batch.num_rows, size + batch.nbytes
        limits.check_shape(rows, len(names), file_name)
        if size > limits.MAX_UNPACKED_BYTES:
            most = limits.MAX_UNPACKED_BYTES // limits.MEGABYTE
            raise InputError(f"{file_name} unpacks to more than the {most} MB that simval reads.")
        for part, column in zip(parts, batch.columns, strict=True):
            part.append(as_cells(map(_cell, column.to_pylist())))
    return Grid(names, [np.concatenate(part) for part in parts], np.arange(rows) + 1)


def _cell(value: Any) -> str | float:
    if value is None:
        return np.nan
    if isinstance(value, datetime.datetime):
        return value.isoformat(" ")
    cell = cell_of(value)
    return cell.replace("\0", "\ufffd") if isinstance(cell, str) else cell
