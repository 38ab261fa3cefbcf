"""A DataFrame as a table, typed as a file's columns would be. Numbers and dates never pass through text."""

import numpy as np
import pandas as pd
from pandas.api import types

from analysis.errors import InputError
from analysis.tables import limits
from analysis.tables.parsing.columns import type_columns
from analysis.tables.parsing.grid import Grid, ReadContext, as_cells
from analysis.tables.parsing.summaries.leaving_out import doubt_summaries
from analysis.tables.read_options import Reading
from analysis.tables.table import Column, Table

MINUTE = np.timedelta64(1, "m")
NUMBERS = ("integer", "floating", "mixed-integer-float", "decimal", "boolean")


def table_from_frame(frame: pd.DataFrame, name: str, zone: object = None) -> Table:
    """Rows are numbered from 1. Times that have a zone are put on the clock of `zone`, or else their own."""
    if frame.empty:
        raise InputError(f"{name} has no rows of data.")
    limits.check_shape(len(frame), len(frame.columns), name)
    context = ReadContext(name, Reading(rules=2))
    columns, values = [], {}
    for heading, cells in _named_columns(frame, name).items():
        column, values[heading] = _typed(heading, cells, zone, context)
        columns.append(column)
    typed = pd.DataFrame(values, index=pd.RangeIndex(1, len(frame) + 1), copy=False)
    doubt_summaries(typed, context)
    return Table(name, typed, tuple(columns), context.reading, tuple(dict.fromkeys(context.notes)))


def time_zone_of(frame: pd.DataFrame) -> object:
    """The zone of the first column or index of times that has one, or None."""
    levels = [frame.index.get_level_values(level) for level in range(frame.index.nlevels)]
    for dtype in [*(level.dtype for level in levels), *frame.dtypes]:
        if isinstance(dtype, pd.DatetimeTZDtype):
            return dtype.tz
    return None


def _named_columns(frame: pd.DataFrame, name: str) -> dict[str, pd.Series]:
    """The levels of the index that say something, then the columns."""
    columns: dict[str, pd.Series] = {}
    for position, (label, cells) in enumerate(frame.items(), 1):
        parts = label if isinstance(label, tuple) else (label,)
        heading = " ".join(str(part).strip() for part in parts if part is not None).strip()
        heading = heading or f"Column {position}"
        if heading in columns:
            raise InputError(f'{name} has two columns called "{heading}". Rename or drop one.')
        columns[heading] = cells
    levels = {}
    for level in range(frame.index.nlevels):
        heading = _level_name(frame.index, level)
        if heading and heading not in columns and heading not in levels:
            levels[heading] = pd.Series(frame.index.get_level_values(level))
    return levels | columns


def _level_name(index: pd.Index, level: int) -> str:
    """Empty for plain row numbers."""
    if index.names[level] is not None:
        return str(index.names[level])
    labels = index.get_level_values(level)
    if isinstance(labels, pd.DatetimeIndex | pd.PeriodIndex) or labels.inferred_type == "date":
        return "date"
    if isinstance(labels, pd.TimedeltaIndex):
        return "time"
    if level == 0 and index.nlevels > 1:
        return "run"  # as pd.concat(runs, keys=...) leaves it
    return "" if types.is_numeric_dtype(labels) else "label"


def _typed(name: str, cells: pd.Series, zone: object, context: ReadContext) -> tuple[Column, object]:
    cells = _with_plain_dtype(cells)
    if cells.dtype.kind == "M":
        return Column(name, "datetime"), _clock_times(cells, zone)
    if cells.dtype.kind == "m":
        return Column(name, "number", "min"), pd.TimedeltaIndex(cells).to_numpy() / MINUTE
    if cells.dtype.kind in "biuf":
        return Column(name, "number"), cells.to_numpy(np.float64, na_value=np.nan)
    return _from_text(name, cells, context)


def _with_plain_dtype(cells: pd.Series) -> pd.Series:
    """Categories, periods and Python objects as the numbers or times that they stand for."""
    if isinstance(cells.dtype, pd.CategoricalDtype):
        cells = cells.astype(object)
    if isinstance(cells.dtype, pd.PeriodDtype):
        return cells.dt.start_time
    if cells.dtype != object:
        return cells
    holds = types.infer_dtype(cells, skipna=True)
    if holds in NUMBERS:
        return cells.astype("Float64")
    if holds in ("timedelta", "timedelta64"):
        return pd.to_timedelta(cells)
    if holds == "period":
        return pd.Series(pd.PeriodIndex(cells).start_time)
    if holds in ("date", "datetime", "datetime64"):
        try:
            return pd.to_datetime(cells)
        except ValueError:
            return cells  # their zones differ, which the reader of text knows how to settle
    return cells


def _clock_times(cells: pd.Series, zone: object) -> np.ndarray:
    times = pd.DatetimeIndex(cells)
    if times.tz is not None:
        # Midnights are dates. Moving them to another zone would put them on the day before.
        are_dates = bool((times.dropna() == times.dropna().normalize()).all())
        if zone is not None and not are_dates:
            times = times.tz_convert(zone)  # type: ignore[arg-type]
        times = times.tz_localize(None)
    return times.to_numpy().astype("datetime64[us]", copy=False)


def _from_text(name: str, cells: pd.Series, context: ReadContext) -> tuple[Column, object]:
    """Text may hold dates or durations. Each distinct cell is read once, at the row where it first stands."""
    try:
        codes, distinct = pd.factorize(cells, use_na_sentinel=False)
    except TypeError:  # cells that hold lists
        codes, distinct = pd.factorize(cells.map(str), use_na_sentinel=False)
    first_rows = np.flatnonzero(~pd.Index(codes).duplicated()) + 1
    texts = as_cells(
        "" if blank else str(cell) for cell, blank in zip(distinct, distinct.isna(), strict=True)
    )
    typed, (column,) = type_columns(Grid([name], [texts], first_rows), context)
    return column, typed[name].array.take(codes)
