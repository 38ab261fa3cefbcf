"""Timestamps and simulation clocks on one scale, so that both fall into the same hours, shifts and days."""

import re
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from analysis.errors import InputError
from analysis.tables.recipe import Grouping
from analysis.tables.shaping.rows import FileRows, Mask, Rows, joined
from analysis.tables.shaping.units import MICROSECONDS, TIME_UNITS, standard_unit

HOUR, DAY = MICROSECONDS["h"], MICROSECONDS["day"]
Ticks = NDArray[np.int64]
_BLANK = np.iinfo(np.int64).min  # as NaT is stored


@dataclass(frozen=True, eq=False)
class Clock:
    """Microseconds since a midnight: that of 1 January 1970 if `dated`, else that of the first day."""

    ticks: Ticks
    dated: bool

    @property
    def known(self) -> Mask:
        return self.ticks != _BLANK


def read_clock(rows: Rows, name: str, grouping: Grouping) -> Clock:
    if rows.has_dates(name):
        return Clock(joined([file.times(name) for file in rows]).view(np.int64), dated=True)
    return Clock(joined([_ticks(file, name, grouping) for file in rows]), dated=False)


def time_of_day(text: str) -> int:
    if not (time := re.fullmatch(r"([01]?[0-9]|2[0-3]):([0-5][0-9])(:00)?", text.strip())):
        raise InputError(f'"{text}" is not a time of day. Write it as 06:00 or 22:30.')
    return int(time[1]) * HOUR + int(time[2]) * MICROSECONDS["min"]


def _ticks(file: FileRows, name: str, grouping: Grouping) -> Ticks:
    values = file.numbers(name)
    unit = standard_unit(file.column(name).unit or grouping.clock_unit)
    if unit not in MICROSECONDS:
        raise InputError(
            f'{file.table.file_name}, column "{name}" holds numbers, not dates. To use it as a clock, '
            f"give the clock's unit (clock_unit): one of {', '.join(TIME_UNITS)}."
        )
    if (huge := np.abs(values) > 2**62 / MICROSECONDS[unit]).any():
        raise InputError(f"{file.place(int(huge.argmax()), name)}: too large for a clock in {unit}.")
    ticks = np.rint(np.nan_to_num(values) * MICROSECONDS[unit]).astype(np.int64)
    ticks += time_of_day(grouping.clock_start)
    ticks[np.isnan(values)] = _BLANK
    return ticks
