"""Which period each row belongs to."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import PurePath

import numpy as np
import pandas as pd

from analysis.errors import InputError
from analysis.explain.wording import count, listed
from analysis.notes import Note, NoteKind
from analysis.tables.recipe import Grouping
from analysis.tables.shaping.clock import DAY, Clock, Ticks, read_clock, time_of_day
from analysis.tables.shaping.order import natural
from analysis.tables.shaping.rows import Codes, Labelled, Rows
from analysis.tables.shaping.units import MICROSECONDS

MAX_PERIODS = 100_000
BY_TIME = ("day", "week", "shift")
_FIRST_MONDAY = 4 * DAY  # 5 January 1970


@dataclass(frozen=True, eq=False)
class Grouped:
    """Rows that each belong to one period: `codes` are positions in `keys`."""

    rows: Rows
    codes: Codes
    keys: list[str]
    grouping: Grouping


def group_rows(rows: Rows, grouping: Grouping, only: Sequence[str], notes: list[str]) -> Grouped:
    rows = _with_keys(rows, grouping, notes)
    periods = _combined(rows, _key_parts(rows, grouping))
    if grouping.by == "row":
        periods = _in_file_order(rows, periods, grouping)
    if only:
        total, periods = len(periods.labels), _only(rows, periods, only)
        notes.append(f"Kept {len(periods.labels):,} of {count(total, 'period')}, as listed.")
    kept = periods.codes >= 0
    return Grouped(rows.where(kept), periods.codes[kept], periods.labels, grouping)


def period_starts(clock: Clock, grouping: Grouping) -> Ticks:
    """When each row's day, week or shift began."""
    if grouping.by == "week":
        return clock.ticks - (clock.ticks - (_FIRST_MONDAY if clock.dated else 0)) % (7 * DAY)
    since_midnight = clock.ticks % DAY
    if grouping.by == "day":
        return clock.ticks - since_midnight
    if not grouping.shift_starts:
        raise InputError("To group by shift, give the times at which shifts start (shift_starts).")
    starts = sorted({time_of_day(start) for start in grouping.shift_starts})
    with_last_night = np.array([starts[-1] - DAY, *starts])
    return clock.ticks - since_midnight + with_last_night[np.searchsorted(starts, since_midnight, "right")]


def _with_keys(rows: Rows, grouping: Grouping, notes: list[str]) -> Rows:
    if grouping.by not in ("row", "file") and not grouping.column:
        raise InputError(f"To make periods by {grouping.by}, say which column to use.")
    own = [grouping.column] if grouping.column and grouping.by != "file" else []
    for name in [*grouping.within, *own]:
        present = rows.present(name)
        if present.all():
            continue
        first = rows.place(int(present.argmin()), name)
        if grouping.by == "row" or not present.any():
            raise InputError(f"{first}: the cell is blank, so the row has no period.")
        notes.append(
            Note(
                f"Left out {count(int((~present).sum()), 'row')} with no period (first: {first}).",
                NoteKind.LEFT_OUT,
            )
        )
        rows = rows.where(present)
    return rows


def _key_parts(rows: Rows, grouping: Grouping) -> list[Labelled]:
    parts = [_files(rows)] if grouping.each_file or grouping.by == "file" else []
    parts += [rows.labelled(name) for name in grouping.within]
    if grouping.by in BY_TIME:
        parts.append(_times(rows, grouping))
    elif grouping.by != "file" and grouping.column:
        _check_number(rows, max(file.cells(grouping.column).nunique() for file in rows))
        parts.append(rows.labelled(grouping.column))
    elif grouping.by == "row":
        _check_number(rows, len(rows))
        parts.append(Labelled(np.arange(len(rows)), [str(i + 1) for i in range(len(rows))]))
    return parts


def _files(rows: Rows) -> Labelled:
    names = [PurePath(file.table.file_name).stem for file in rows]
    if len(set(names)) < len(names):
        names = [file.table.file_name for file in rows]
    if repeated := sorted({name for name in names if names.count(name) > 1}):
        raise InputError(f"Two files are called {repeated[0]}. Each needs its own name, to name its periods.")
    return Labelled(rows.file_codes(), names).relabelled(sorted(names, key=natural))


def _times(rows: Rows, grouping: Grouping) -> Labelled:
    clock = read_clock(rows, grouping.column, grouping)
    codes, starts = pd.factorize(period_starts(clock, grouping), sort=True)
    _check_number(rows, len(starts))
    length = 7 * DAY if grouping.by == "week" else DAY
    labels = []
    for start in starts.tolist():
        label = str(np.datetime64(start // DAY, "D")) if clock.dated else str(start // length + 1)
        hour, minute = divmod(start % DAY // MICROSECONDS["min"], 60)
        labels.append(f"{label} {hour:02}:{minute:02}" if grouping.by == "shift" else label)
    return Labelled(codes, labels)


def _combined(rows: Rows, parts: list[Labelled]) -> Labelled:
    """The combinations that occur, ordered by the first part, then by the second."""
    codes, labels = np.zeros(len(rows), dtype=np.intp), [""]
    for part in parts:
        size = len(part.labels)
        codes, pairs = pd.factorize(codes * size + part.codes, sort=True)
        _check_number(rows, len(pairs))
        labels = [
            " / ".join(filter(None, (labels[p // size], part.labels[p % size]))) for p in pairs.tolist()
        ]
    if len(set(labels)) < len(labels):
        raise InputError(f'{rows.name}: two periods get the same key, because their key columns hold " / ".')
    return Labelled(codes, labels)


def _in_file_order(rows: Rows, periods: Labelled, grouping: Grouping) -> Labelled:
    if (repeats := pd.Index(periods.codes).duplicated()).any():
        again = int(repeats.argmax())
        first = int((periods.codes == periods.codes[again]).argmax())
        raise InputError(
            f'{rows.place(again, grouping.column)}: the period "{periods.labels[periods.codes[again]]}" '
            f"is also at {rows.place(first, grouping.column)}. With one row for each period, keys must "
            "differ. Filter the rows, or group them by this column."
        )
    return Labelled(np.arange(len(rows)), [periods.labels[code] for code in periods.codes.tolist()])


def _only(rows: Rows, periods: Labelled, only: Sequence[str]) -> Labelled:
    wanted = set(only)
    if missing := [f'"{key}"' for key in sorted(wanted - set(periods.labels), key=natural)]:
        raise InputError(f'{rows.name} has no period {listed(missing)}. Its first is "{periods.labels[0]}".')
    return periods.relabelled([label for label in periods.labels if label in wanted])


def _check_number(rows: Rows, periods: int) -> None:
    if periods > MAX_PERIODS:
        raise InputError(
            f"{rows.name} would make {periods:,} periods, and the limit is {MAX_PERIODS:,}. If each row is "
            "one customer or event, group the rows by day, shift or replication."
        )
