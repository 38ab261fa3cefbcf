"""Which run and period each row belongs to."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import PurePath

import numpy as np
import pandas as pd

from analysis.errors import InputError
from analysis.explain.wording import count, listed
from analysis.notes import Note, NoteKind
from analysis.tables.recipe import Grouping
from analysis.tables.run_keys import joined_key, parts_naming_the_run
from analysis.tables.shaping.clock import DAY, Clock, Ticks, read_clock, time_of_day
from analysis.tables.shaping.order import natural
from analysis.tables.shaping.places import Places, positions_within
from analysis.tables.shaping.rows import Codes, Labelled, Mask, Rows
from analysis.tables.shaping.units import MICROSECONDS
from analysis.tables.table import loose

MAX_PERIODS = 100_000
BY_TIME = ("day", "week", "shift")
_FIRST_MONDAY = 4 * DAY  # 5 January 1970


@dataclass(frozen=True, eq=False)
class Grouped:
    """Rows that each belong to one period of one run: `codes` are positions among `places`."""

    rows: Rows
    codes: Codes
    places: Places
    grouping: Grouping

    @property
    def size(self) -> int:
        return len(self.places)


def group_rows(rows: Rows, grouping: Grouping, only: Sequence[str], notes: list[str]) -> Grouped:
    if not all(key.strip() for key in grouping.rename.values()):
        raise InputError("A period cannot be renamed to nothing. To leave it out, use a filter.")
    if grouping.empty_days and (grouping.by != "day" or grouping.within):
        raise InputError('empty_days needs by = "day", and no within.')
    rows = _with_keys(rows, grouping, notes)
    runs, periods = _runs_and_periods(rows, grouping)
    if grouping.by == "row":
        places = Places(runs, periods)
        _check_rows_differ(rows, places, grouping)
        codes = np.arange(len(rows))
    else:
        width = len(periods.labels)
        codes = runs.codes * width + periods.codes
        if grouping.empty_days:
            check_number(rows, len(runs.labels) * width)
            pairs = np.arange(len(runs.labels) * width)
        else:
            codes, pairs = pd.factorize(codes, sort=True)
        places = Places(Labelled(pairs // width, runs.labels), Labelled(pairs % width, periods.labels))
    if places.keys_may_clash:
        _check_keys_differ(rows, places.keys)
    if only:
        wanted = _only(rows, places, only)
        notes.append(f"Kept {wanted.sum():,} of {count(len(places), 'period')}, as listed.")
        kept = wanted[codes]
        rows, codes, places = rows.where(kept), (np.cumsum(wanted) - 1)[codes[kept]], places.where(wanted)
    return Grouped(rows, codes, places, grouping)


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
    each_run_is_a_period = grouping.by == "column" and grouping.run
    if grouping.by not in ("row", "file") and not grouping.column and not each_run_is_a_period:
        raise InputError(f"To make periods by {grouping.by}, say which column to use.")
    own = [grouping.column] if grouping.column and grouping.by != "file" else []
    for name in [*filter(None, [grouping.run]), *grouping.within, *own]:
        lacking = "run" if name == grouping.run else "period"
        present = rows.present(name)
        if present.all():
            continue
        first = rows.place(int(present.argmin()), name)
        if grouping.by == "row" or not present.any():
            raise InputError(f"{first}: the cell is blank, so the row has no {lacking}.")
        notes.append(
            Note(
                f"Left out {count(int((~present).sum()), 'row')} with no {lacking} (first: {first}).",
                NoteKind.LEFT_OUT,
            )
        )
        rows = rows.where(present)
    return rows


def _runs_and_periods(rows: Rows, grouping: Grouping) -> tuple[Labelled, Labelled]:
    """Each row's run and period. A key is made of parts: the first few name the run, the rest the period."""
    parts = [_files(rows)] if grouping.each_file else []
    if grouping.run:
        parts.append(_key_column(rows, grouping.run))
    if grouping.by == "file" and not grouping.each_file:
        parts.append(_files(rows))
    parts += [rows.labelled(name) for name in grouping.within]
    outer = parts_naming_the_run(grouping)
    runs, parts = _combined(rows, parts[:outer]), parts[outer:]
    if grouping.by in BY_TIME:
        parts.append(_times(rows, grouping))
    elif grouping.by != "file" and grouping.column and loose(grouping.column) != loose(grouping.run):
        parts.append(_key_column(rows, grouping.column).renamed(grouping.rename))
    elif grouping.by == "row" and not grouping.column:
        parts += _row_numbers(rows, runs, grouping)
    return runs, _combined(rows, parts)


def _key_column(rows: Rows, name: str) -> Labelled:
    # Labels for a million different keys are slow to make, so keys that seldom repeat are counted first.
    if len(rows) > MAX_PERIODS and any(_seldom_repeat(file.cells(name)) for file in rows):
        check_number(rows, max(file.cells(name).nunique() for file in rows))
    keys = rows.labelled(name)
    check_number(rows, len(keys.labels))
    return keys


def _seldom_repeat(cells: pd.Series) -> bool:
    sample = cells.iloc[:: max(len(cells) // 5000, 1)]
    return sample.nunique() > 0.9 * len(sample)


def _row_numbers(rows: Rows, runs: Labelled, grouping: Grouping) -> list[Labelled]:
    """With a run column, rows are counted within each run, and a run of one row needs no number."""
    positions = positions_within(runs.codes) if grouping.run else np.arange(len(rows))
    longest = int(positions.max()) + 1
    if grouping.run and longest == 1:
        return []
    check_number(rows, longest)
    return [Labelled(positions, [str(number) for number in range(1, longest + 1)])]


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
    if grouping.empty_days:
        check_number(rows, int(starts[-1] - starts[0]) // DAY + 1)
        codes, starts = (starts[codes] - starts[0]) // DAY, np.arange(starts[0], starts[-1] + 1, DAY)
    check_number(rows, len(starts))
    length = 7 * DAY if grouping.by == "week" else DAY
    labels = []
    for start in starts.tolist():
        label = str(np.datetime64(start // DAY, "D")) if clock.dated else str(start // length + 1)
        hour, minute = divmod(start % DAY // MICROSECONDS["min"], 60)
        labels.append(f"{label} {hour:02}:{minute:02}" if grouping.by == "shift" else label)
    return Labelled(codes, labels)


def _combined(rows: Rows, parts: list[Labelled]) -> Labelled:
    """The combinations that occur, ordered by the first part, then by the second."""
    if not parts:
        return Labelled(np.zeros(len(rows), dtype=np.intp), [""])
    codes, labels = parts[0].codes, parts[0].labels
    for part in parts[1:]:
        size = len(part.labels)
        codes, pairs = pd.factorize(codes * size + part.codes, sort=True)
        check_number(rows, len(pairs))
        labels = [joined_key(labels[pair // size], part.labels[pair % size]) for pair in pairs.tolist()]
    _check_keys_differ(rows, labels)
    return Labelled(codes, labels)


def _check_keys_differ(rows: Rows, keys: list[str]) -> None:
    if len(set(keys)) < len(keys):
        raise InputError(f'{rows.name}: two periods get the same key, because their key columns hold " / ".')


def _check_rows_differ(rows: Rows, places: Places, grouping: Grouping) -> None:
    pairs = places.runs.codes * len(places.periods.labels)
    pairs += places.periods.codes
    if (pairs[1:] > pairs[:-1]).all():  # the usual order, and far quicker to tell
        return
    if (repeats := pd.Index(pairs).duplicated()).any():
        again = int(repeats.argmax())
        first = int((pairs == pairs[again]).argmax())
        or_runs = (
            "" if grouping.run or grouping.one_run else " If they are runs, say which column names the run."
        )
        raise InputError(
            f'{rows.place(again, grouping.column)}: the period "{places.key(again)}" '
            f"is also at {rows.place(first, grouping.column)}. With one row for each period, keys must "
            f"differ. Filter the rows, or group them by this column.{or_runs}"
        )


def _only(rows: Rows, places: Places, only: Sequence[str]) -> Mask:
    """Each listed key is that of one period of one run, or else of a period in every run."""
    keys = set(only) & set(places.keys)
    periods = set(only) - keys
    if missing := [f'"{key}"' for key in sorted(periods - set(places.periods.labels), key=natural)]:
        raise InputError(f'{rows.name} has no period {listed(missing)}. Its first is "{places.key(0)}".')
    in_every_run = np.array([label in periods for label in places.periods.labels])
    return in_every_run[places.periods.codes] | np.array([key in keys for key in places.keys])


def check_number(rows: Rows, periods: int) -> None:
    if periods > MAX_PERIODS:
        raise InputError(
            f"{rows.name} would make {periods:,} periods, and the limit is {MAX_PERIODS:,}. If each row is "
            "one customer or event, group the rows by day, shift or replication."
        )
