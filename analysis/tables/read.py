"""The one reader: bytes in, a typed table out."""

import io

import pandas as pd

from analysis.tables.reading import Reading
from analysis.tables.table import Column, Table


def read_table(content: bytes, file_name: str, reading: Reading = Reading()) -> Table:  # noqa: B008
    frame = pd.read_csv(io.BytesIO(content), sep=reading.delimiter or ",")
    frame.index += 2
    columns = []
    for name in frame:
        if frame[name].dtype.kind in "iuf":
            frame[name] = frame[name].astype(float)
            columns.append(Column(name, "number"))
        elif frame[name].dropna().astype(str).str.match(r"\d{4}-\d\d-\d\d").all():
            frame[name] = pd.to_datetime(frame[name], format="ISO8601").dt.as_unit("us")
            columns.append(Column(name, "datetime"))
        else:
            frame[name] = frame[name].astype("str")
            columns.append(Column(name, "text"))
    return Table(file_name, frame, tuple(columns), reading)
