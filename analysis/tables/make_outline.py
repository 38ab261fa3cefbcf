import math
import re

import numpy as np
import pandas as pd

from analysis.explain.wording import number
from analysis.tables.outline import ColumnOutline, Outline
from analysis.tables.recipe import Grouping
from analysis.tables.shaping.suggest import suggest_key
from analysis.tables.summary import ColumnSummary, summarise
from analysis.tables.table import Table, loose

FIRST_ROWS = 8
LONGEST_CELL = 80
ROWS_IN_A_LOGGED_PERIOD = 3
_PERIOD_NAME = re.compile(r"\[?(date|day|period|replication|rep|run)(id|no|number)?\]?")


def outline_table(table: Table) -> Outline:
    cells = zip(*table.preview(FIRST_ROWS), strict=True)
    columns = tuple(
        _column(summary, table.frame[summary.name], first)
        for summary, first in zip(summarise(table), cells, strict=True)
    )
    first_rows = tuple(table.rows[:FIRST_ROWS].tolist())
    return Outline(len(table.frame), first_rows, columns, table.sheets, likeliest_grouping(table))


def _column(summary: ColumnSummary, cells: pd.Series, first: tuple[str, ...]) -> ColumnOutline:
    values = cells.head(1000).dropna().to_numpy() if summary.kind == "number" else np.array([])
    values = values[np.abs(values) < 1e100]
    return ColumnOutline(
        name=summary.name,
        kind=summary.kind,
        first=tuple(cell if len(cell) <= LONGEST_CELL else f"{cell[:LONGEST_CELL]}…" for cell in first),
        unit=summary.unit,
        doubt=summary.question.text if summary.question else summary.fault,
        blanks=summary.missing,
        lowest=_figure(summary.minimum),
        highest=_figure(summary.maximum),
        mean=_figure(summary.mean),
        decimals=_decimals(values),
        counts_rows=len(values) > 3 and values[0] in (0, 1) and bool((np.diff(values) == 1).all()),
    )


def _figure(value: float | str | None) -> str:
    return number(value, 4) if isinstance(value, float) else value or ""


def _decimals(values: np.ndarray) -> int:
    """Three significant figures of a typical value, and never more than the file has."""
    if not values.any():
        return 0
    typical = float(np.median(np.abs(values[values != 0])))
    wanted = min(max(2 - math.floor(math.log10(typical)), 0), 10)
    return next((places for places in range(wanted) if (values.round(places) == values).all()), wanted)


def likeliest_grouping(table: Table) -> Grouping:
    key = suggest_key(table)
    if key and table.column(key).kind != "datetime":
        return Grouping(column=key)
    most = len(table.frame) / ROWS_IN_A_LOGGED_PERIOD
    for column in table.columns:
        if column.kind == "datetime" and 0 < table.frame[column.name].dt.normalize().nunique() <= most:
            return Grouping("day", column.name)
    for column in table.columns if not key else ():
        if _PERIOD_NAME.fullmatch(loose(column.name)) and 1 < table.frame[column.name].nunique() <= most:
            return Grouping("column", column.name)
    return Grouping(column=key)
