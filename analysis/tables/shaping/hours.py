"""The hour of the day that each row falls in, from a timestamp, a clock or a label such as "8 am"."""

import dataclasses
import re

import numpy as np
from msgspec.structs import replace

from analysis.errors import InputError
from analysis.tables.recipe import Breakdown, Grouping
from analysis.tables.shaping.clock import HOUR, read_clock
from analysis.tables.shaping.rows import Codes, FileRows, Rows, joined
from analysis.tables.shaping.units import standard_unit
from analysis.tables.table import loose

_TIME = r"(\d\d?)(?:[:.h]?([0-5]\d)(?::[0-5]\d)?)?\s*(?:([ap])\.?m\.?|h|hrs?)?"
_HOUR_OR_RANGE = re.compile(rf"{_TIME}(?:\s*(?:[-–—]|to)\s*{_TIME})?")


def hour_named(label: str) -> int | None:
    """8 for "8", "08:00", "8 am" or "0800 - 0900". None for anything else, such as a range of two hours."""
    text = label.strip().casefold().replace("noon", "12 pm").replace("midnight", "12 am")
    found = _HOUR_OR_RANGE.fullmatch(text)
    if not found:
        return None
    hour, minutes, half, end_hour, end_minutes, end_half = found.groups()
    if end_hour is None:
        start = _minutes(hour, minutes, half)
        # A plain number such as 135 is likelier to be a clock's reading than 1:35.
        is_a_reading = text.isdecimal() and minutes not in (None, "00")
        return None if start is None or is_a_reading else start // 60
    end = _minutes(end_hour, end_minutes, end_half)
    # In "8-9 pm" and "11-12 pm", the start is in whichever half of the day puts it just before the end.
    for each in ("a", "p") if end_half and not half else (half,):
        start = _minutes(hour, minutes, each)
        if start is not None and end is not None and 0 < (end - start) % 1440 <= 60 - start % 60:
            return start // 60
    return None


def _minutes(hour: str, minutes: str | None, half: str | None) -> int | None:
    """Since midnight."""
    if int(hour) > (12 if half else 24):
        return None
    hours = int(hour) % 12 + 12 * (half == "p") if half else int(hour) % 24
    return hours * 60 + int(minutes or 0)


def hours_of_rows(rows: Rows, breakdown: Breakdown, grouping: Grouping, notes: list[str]) -> Codes:
    """From 0 to 23, and -1 for a blank."""
    name = breakdown.column
    rows = Rows(tuple(_as_times_of_day(file, name) for file in rows))
    if rows.has_dates(name):
        return _on_the_clock(rows, name, grouping)
    return joined([_hours_in_file(file, breakdown, grouping, notes) for file in rows])


def _as_times_of_day(file: FileRows, name: str) -> FileRows:
    """The reader leaves 08:00 as text, unsure if it is hours or minutes. Asking for its hour settles that."""
    columns = []
    for column in file.table.columns:
        is_settled = (
            loose(column.name) == loose(name) and column.question and column.question.option == "durations"
        )
        columns.append(replace(column, question=None) if is_settled else column)
    return FileRows(dataclasses.replace(file.table, columns=tuple(columns)), file.kept)


def _hours_in_file(file: FileRows, breakdown: Breakdown, grouping: Grouping, notes: list[str]) -> Codes:
    name = breakdown.column
    column = file.column(name)
    is_numeric = column.kind == "number" or all(map(str.isdecimal, file.cells(name).dropna().unique()))
    # A clock in hours gives the same hours as labels would, once its start is added.
    is_labels = breakdown.hour_labels and standard_unit(grouping.clock_unit) != "h"
    if is_numeric and not breakdown.rename and (column.unit or (grouping.clock_unit and not is_labels)):
        return _on_the_clock(Rows((file,)), name, grouping)
    cells = file.labelled(name).renamed(breakdown.rename)
    hours = [hour_named(label) for label in cells.labels]
    if is_numeric and (None in hours or any("." in label for label in cells.labels)):
        return _on_the_clock(Rows((file,)), name, grouping)  # which asks for the clock's unit
    if None in hours:
        code = hours.index(None)
        raise InputError(
            f'{file.place(int((cells.codes == code).argmax()), name)}: "{cells.labels[code][:40]}" is not an '
            "hour of the day. Write it as 8, 08:00, 8 am or 0800 - 0900, or break the rows down by category."
        )
    if "24" in cells.labels:
        notes.append(f'In "{name}", each number is taken as the start of its hour, and 24 as 00:00.')
    return np.array([*hours, -1], dtype=np.intp)[cells.codes]


def _on_the_clock(rows: Rows, name: str, grouping: Grouping) -> Codes:
    clock = read_clock(rows, name, grouping)
    return np.where(clock.known, clock.ticks // HOUR % 24, -1)
