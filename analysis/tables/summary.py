"""A few figures for each column, by which a person can tell whether a file was read as they meant."""

import numpy as np
import pandas as pd
from msgspec import Struct, structs

from analysis.tables.read_options import Question
from analysis.tables.table import Column, Kind, Table, as_texts


class ColumnSummary(Struct, frozen=True):
    name: str
    kind: Kind
    unit: str
    question: Question | None
    fault: str
    count: int
    missing: int
    first: list[str]
    mean: float | None = None
    sd: float | None = None
    minimum: float | str | None = None
    maximum: float | str | None = None


def summarise(table: Table) -> list[ColumnSummary]:
    return [_summary(column, table.frame[column.name]) for column in table.columns]


def _summary(column: Column, cells: pd.Series) -> ColumnSummary:
    filled = cells.dropna()
    counts = (len(filled), len(cells) - len(filled), as_texts(filled.head(3)))
    summary = ColumnSummary(column.name, column.kind, column.unit, column.question, column.fault, *counts)
    if filled.empty or column.kind == "text":
        return summary
    if column.kind == "datetime":
        earliest, latest = as_texts(pd.Series([filled.min(), filled.max()]))
        return structs.replace(summary, minimum=earliest, maximum=latest)
    values = filled.to_numpy()
    with np.errstate(invalid="ignore", over="ignore"):
        mean, sd = float(values.mean()), float(values.std(ddof=1)) if len(values) > 1 else None
    return structs.replace(
        summary, mean=mean, sd=sd, minimum=float(values.min()), maximum=float(values.max())
    )
