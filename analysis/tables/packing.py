"""A table as bytes, so that a file is parsed once. The format is stored in databases: add, never change."""

import numpy as np
import pandas as pd
from msgspec import Struct, msgpack

from analysis.notes import kinds_to_store, restored
from analysis.tables.read_options import Reading
from analysis.tables.table import Column, Table
from analysis.tables.text_cells import TEXT_DTYPE

VERSION = b"simval table 1\n"
STORED_AS = {"number": "<f8", "datetime": "<M8[us]", "text": "<i4"}


class _Cells(Struct):
    values: memoryview
    labels: list[str] = []  # a text cell is a position in this list, or -1 for a blank


class _Packed(Struct):
    file_name: str
    columns: tuple[Column, ...]
    reading: Reading
    notes: tuple[str, ...]
    sheets: tuple[str, ...]
    rows: memoryview
    cells: list[_Cells]
    note_kinds: list[str] = []


def pack(table: Table) -> bytes:
    cells = [_pack_cells(table.frame[column.name], column) for column in table.columns]
    rows = _buffer(table.rows, "<i4")
    notes, kinds = tuple(map(str, table.notes)), kinds_to_store(table.notes)
    packed = _Packed(table.file_name, table.columns, table.reading, notes, table.sheets, rows, cells, kinds)
    return VERSION + msgpack.encode(packed)


def unpack(content: bytes) -> Table:
    view = memoryview(content)
    if view[: len(VERSION)] != VERSION:
        raise ValueError("These bytes are not a table packed by this version of simval or an earlier one.")
    packed = msgpack.decode(view[len(VERSION) :], type=_Packed)
    frame = pd.DataFrame(
        {c.name: _unpack_cells(cells, c) for c, cells in zip(packed.columns, packed.cells, strict=True)},
        index=np.frombuffer(packed.rows, "<i4").astype(np.int64),
        copy=False,
    )
    notes = restored(packed.notes, packed.note_kinds)
    return Table(packed.file_name, frame, packed.columns, packed.reading, notes, packed.sheets)


def _pack_cells(cells: pd.Series, column: Column) -> _Cells:
    if column.kind != "text":
        return _Cells(_buffer(cells.to_numpy(), STORED_AS[column.kind]))
    codes, labels = pd.factorize(cells)
    return _Cells(_buffer(codes, STORED_AS["text"]), labels.tolist())


def _unpack_cells(cells: _Cells, column: Column) -> np.ndarray | pd.api.extensions.ExtensionArray:
    values = np.frombuffer(cells.values, STORED_AS[column.kind])
    if column.kind != "text":
        return values.copy()
    return pd.array(cells.labels, dtype=TEXT_DTYPE).take(values, allow_fill=True)


def _buffer(values: np.ndarray, dtype: str) -> memoryview:
    return np.ascontiguousarray(values, dtype).view(np.uint8).data
