"""Rarer spellings of dates and durations, rewritten as ones that the typing of columns knows."""

import re

import numpy as np
import pandas as pd

from analysis.tables.parsing.dates import ZONE_HOURS
from analysis.tables.parsing.grid import Cells, Grid, ReadContext, written
from analysis.tables.parsing.spellings import is_value

_MONTH = "Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec"
_TIME = r"\d\d?:\d\d(?::\d\d(?:\.\d+)?)?"
_DAY = r"((?:19|20)\d\d)(0[1-9]|1[0-2])(0[1-9]|[12]\d|3[01])"
_UNKNOWN_ZONE = re.compile(rf"(:\d\d) (?!(?:UTC|GMT|{'|'.join(ZONE_HOURS)}) )[A-Z]{{3,5}}( \d{{4}})\b")
SPELLINGS = (
    (_UNKNOWN_ZONE, r"\1\2"),
    # Java, and C without the zone: Mon Mar 02 08:15:00 GMT 2026
    (
        re.compile(
            rf"\b[A-Z][a-z]{{2}} ({_MONTH}) +(\d\d?) ({_TIME})( [A-Z]{{2,5}}(?:[-+][\d:]+)?)? (\d{{4}})\b"
        ),
        r"\2 \1 \5 \3\4",
    ),
    # Java's ZonedDateTime: 2026-03-02T08:15+01:00[Europe/Paris]
    (re.compile(rf"(T{_TIME}(?:Z|[-+]\d\d:\d\d))\[[\w/+-]+\]"), r"\1"),
    # SAS: 02MAR2026:08:15:00 and 02MAR26
    (re.compile(rf"\b(\d\d?)({_MONTH})(\d{{4}}|\d\d)[: ]({_TIME})", re.I), r"\1 \2 \3 \4"),
    (re.compile(rf"\b(\d\d)({_MONTH})(\d{{4}}|\d\d)\b", re.I), r"\1 \2 \3"),
    # 20260302T081500 and 20260302 08:15
    (re.compile(rf"\b{_DAY}[T_](\d\d)(\d\d)(\d\d)(?!\d)"), r"\1-\2-\3 \4:\5:\6"),
    (re.compile(rf"\b{_DAY}[T -]({_TIME})"), r"\1-\2-\3 \4"),
    # Days first: 1:02:10:05 (Plant Simulation), 1.02:10:05 (.NET) and 1-02:10:05 (Slurm)
    (re.compile(r"(?<![\w:./-])(\d{1,4})[:.-]([01]\d|2[0-3]):([0-5]\d:[0-5]\d)(?![\d:])"), r"\1d \2:\3"),
)
_COMPACT = re.compile(rf"{_DAY}(?:([01]\d|2[0-3])([0-5]\d)([0-5]\d)?)?")
_NAMES_A_DATE = re.compile(r"date|datum|day|tag|jour|fecha|time|stamp|ymd|\bdt\b", re.I)
_FULL_WIDTH = str.maketrans("０１２３４５６７８９．－", "0123456789.-")  # as East Asian keyboards type them
PROBE = 300


def respelt(text: str) -> str:
    if not text.isascii():
        text = text.translate(_FULL_WIDTH)
    for pattern, plain in SPELLINGS:
        text = pattern.sub(plain, text)
    return text


def respell_columns(grid: Grid, context: ReadContext) -> None:
    for index, (name, cells) in enumerate(zip(grid.names, grid.columns, strict=True)):
        if context.wants_as_text(name):
            continue
        if _NAMES_A_DATE.search(name) and (dates := compact_dates(cells)) is not None:
            grid.columns[index] = dates
            context.notes.append(f'Column "{name}" holds dates written as 20260302 is.')
        elif cells.dtype == object and _needs_respelling(cells):
            grid.columns[index] = _respelt_cells(name, cells, context)


def compact_dates(cells: Cells) -> Cells | None:
    """In ISO form, if every cell is a date like 20260302, with or without a time."""
    probe = [text for cell in cells[:20] if (text := written(cell))]
    if not probe or not any(map(_COMPACT.fullmatch, probe)):
        return None
    codes, distinct = pd.factorize(cells)
    dates: list[str | float] = []
    for text in map(written, distinct):
        if found := _COMPACT.fullmatch(text):
            year, month, day, hour, minute, second = found.groups("00")
            dates.append(f"{year}-{month}-{day} {hour}:{minute}:{second}")
        elif any(map(str.isdecimal, text)):
            return None
        else:
            dates.append(text)  # a blank such as NA, or the label of a total
    return np.array([*dates, np.nan], dtype=object)[codes]


def _needs_respelling(cells: Cells) -> bool:
    # A duration shows its days only when it is long, which may be seldom.
    probe = [cell for cell in cells[:: len(cells) // PROBE + 1] if type(cell) is str and len(cell) < 80]
    if any(re.fullmatch(r"[\d:.]+:[\d.]+", cell) for cell in probe[:20]):
        probe = [cell for cell in cells if type(cell) is str and 9 < len(cell) < 80]
    text = "\n".join(probe)
    return respelt(text) != text


def _respelt_cells(name: str, cells: Cells, context: ReadContext) -> Cells:
    from_text = np.fromiter((type(cell) is str for cell in cells), bool, len(cells))
    joined = "\0".join(cells[from_text])
    plain = respelt(joined).split("\0")
    changed = [new for old, new in zip(cells[from_text], plain, strict=True) if old != new]
    if not all(map(is_value, changed[:PROBE])):
        return cells  # text that only mentions a date
    if _UNKNOWN_ZONE.search(joined):
        context.notes.append(
            f'Column "{name}" names a time zone that simval does not know. Times are as written.'
        )
    cells = cells.copy()
    cells[from_text] = plain
    return cells
