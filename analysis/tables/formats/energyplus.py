"""EnergyPlus's CSV output, whose stamps name no year and mark the end of an interval.

" 07/14  24:00:00" is the last interval of 14 July. Each row is given the start of its interval, so that it
falls in the day and the hour that it reports on.
"""

import re
from collections import Counter
from datetime import date, datetime, timedelta
from itertools import pairwise

import numpy as np

from analysis.errors import InputError
from analysis.notes import Note, NoteKind
from analysis.tables.parsing import trimming
from analysis.tables.parsing.delimited import read_known_layout
from analysis.tables.parsing.grid import Grid, ReadContext, as_cells, written
from analysis.tables.read_options import Reading
from analysis.tables.table import place

SIGNATURE = re.compile(r'"?Date/Time"?([,;\t]).*\n[ "]*\d\d/\d\d(?![/\d])')
STAMP = re.compile(r"(\d\d)/(\d\d)(?: +(\d\d):(\d\d)(?::(\d\d))?)?")
USUAL_YEAR, LEAP_YEAR = 2017, 2012  # both begin on a Sunday, as a run does unless told otherwise
DAY = 86_400
Stamp = tuple[int, int, int]  # month, day, and the second of the day at which the interval ends


def recognises(head: str, reading: Reading) -> bool:
    return bool(
        SIGNATURE.match(head) or (len(head) > 60_000 and re.match(r"Date/Time,[^,]+:[^,]+\]\(", head))
    )


def read(content: bytes, context: ReadContext) -> Grid:
    delimiter = chr(content[content.index(b"Time") + 4 :].lstrip(b'"')[0])
    grid = read_known_layout(content, context, header_row=1, delimiter=delimiter)
    trimming.drop_empty_rows(grid)
    if context.wants_as_text(grid.names[0]):
        return grid
    stamps = [_stamp(grid, position, context) for position in range(len(grid.rows))]
    year = context.reading.year or (
        LEAP_YEAR if any(stamp[:2] == (2, 29) for stamp in stamps) else USUAL_YEAR
    )
    context.settle(year=year)
    days = _days(stamps, year, grid, context)
    grid.columns[0] = as_cells(map(str, _starts(days, [end for _, _, end in stamps])))
    context.notes.append(
        f"EnergyPlus stamps name no year, so they are put in {year} (the option is year). "
        "Each row is dated by the start of its interval: 24:00:00 belongs to the day that it ends."
    )
    _number_environments(days, stamps, grid, context)
    return grid


def _stamp(grid: Grid, position: int, context: ReadContext) -> Stamp:
    text = written(grid.columns[0][position])
    if not (found := STAMP.fullmatch(text)):
        where = place(context.name, grid.rows[position], grid.names[0])
        raise InputError(f'{where}: "{text[:40]}" is not a stamp such as 07/14 06:00:00, as the first is.')
    month, day, hour, minute, second = map(int, found.groups("0"))
    return month, day, (hour * 60 + minute) * 60 + second if found[3] else DAY


def _days(stamps: list[Stamp], year: int, grid: Grid, context: ReadContext) -> list[date]:
    days: list[date] = []
    for row, (month, day, _) in zip(grid.rows, stamps, strict=True):
        if days and (days[-1].month, days[-1].day, month, day) == (12, 31, 1, 1):
            year += 1
        try:
            days.append(date(year, month, day))
        except (ValueError, OverflowError):
            where = place(context.name, row, grid.names[0])
            raise InputError(f"{where}: there is no {month:02}/{day:02} in {year}.") from None
    return days


def _starts(days: list[date], ends: list[int]) -> list[datetime]:
    gaps = Counter(later - earlier for earlier, later in pairwise(ends) if later > earlier)
    step = gaps.most_common(1)[0][0] if gaps else DAY
    starts, last_end = [], 0
    for day, end in zip(days, ends, strict=True):
        start = max(end - step, last_end if last_end < end else 0)
        starts.append(datetime(day.year, day.month, day.day) + timedelta(seconds=start))
        last_end = end
    return starts


def _number_environments(days: list[date], stamps: list[Stamp], grid: Grid, context: ReadContext) -> None:
    """Design days come before the run itself, under dates that it may use again."""
    moments = np.array([day.toordinal() * DAY + stamp[2] for day, stamp in zip(days, stamps, strict=True)])
    breaks = (np.diff(moments) < 0) | (np.diff(moments) > DAY)
    if not breaks.any():
        return
    grid.names.append("Environment")
    grid.columns.append(np.append(1.0, 1 + np.cumsum(breaks)))
    text = (
        f"The dates break off at row {grid.rows[breaks.argmax() + 1]}, as they do after a design day. "
        f'The column "Environment" numbers the {breaks.sum() + 1} stretches: keep only the one that you mean.'
    )
    context.notes.append(Note(text, NoteKind.ROW_DOUBT))
