"""Timestamps that state their offset from UTC."""

from typing import Any

import numpy as np
import pandas as pd
from msgspec.structs import replace
from numpy.typing import NDArray

from analysis.tables.table import Column

Offsets = dict[str, NDArray[np.float32]]  # by column: each cell's minutes east of UTC, or NaN
SUMMER_TIME = 60  # minutes


def reconciled(
    typed: list[tuple[Column, Any]], offsets: Offsets, rows: NDArray[np.int64], notes: list[str]
) -> list[tuple[Column, Any]]:
    """Summer time is left as written, since people keep to the clock. Zones further apart become one."""
    if not offsets:
        return typed
    stated = np.concatenate(list(offsets.values()))
    first, *others = zones = [int(zone) for zone in pd.unique(stated[~np.isnan(stated)])]
    if not others:
        notes.append(f"Times are in {_name(first)}.")
        return typed
    ahead = {name: np.nan_to_num(each - first).astype(np.int64) for name, each in offsets.items()}
    if max(zones) - min(zones) > SUMMER_TIME:
        notes.append(f"Times are in several zones, so all are given in {_name(first)}.")
        return [
            (c, times - ahead[c.name].astype("m8[m]") if c.name in ahead else times) for c, times in typed
        ]
    notes.append(
        f"The clocks change between {_name(min(zones))} and {_name(max(zones))}. "
        "Days and hours are as written, and gaps are the time that passed."
    )
    return [
        (with_clock_changes(c, ahead[c.name], rows) if c.name in ahead else c, times) for c, times in typed
    ]


def with_clock_changes(column: Column, ahead: NDArray[np.int64], rows: NDArray[np.int64]) -> Column:
    starts = np.flatnonzero(np.diff(ahead, prepend=ahead[0] - 1))
    return replace(
        column, clock_changes=tuple(zip(rows[starts].tolist(), ahead[starts].tolist(), strict=True))
    )


def _name(minutes_east: int) -> str:
    hours, minutes = divmod(abs(minutes_east), 60)
    return f"UTC{'−' if minutes_east < 0 else '+'}{hours:02}:{minutes:02}"
