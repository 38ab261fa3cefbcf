"""Each row's number under a definition: a column or the gap between two, in the unit wanted."""

import re
from fractions import Fraction

import numpy as np

from analysis.errors import InputError
from analysis.explain.wording import count
from analysis.tables.recipe import Definition, Grouping
from analysis.tables.shaping.rows import FileRows, Floats, Mask, Rows, joined
from analysis.tables.shaping.units import MICROSECONDS, TIME_UNITS, UNITS, conversion, standard_unit

MINUTES_IN_A_DAY = 1440


def row_amounts(rows: Rows, definition: Definition, grouping: Grouping, notes: list[str]) -> Floats:
    """NaN stands for a blank."""
    column, since = definition.column, definition.since
    for name in filter(None, (column, since)):
        _check_files_agree(rows, name, definition)
    if not since:
        return joined([_converted(file, column, definition, "", notes) for file in rows])
    if rows.has_dates(column) or rows.has_dates(since):
        gaps = joined([_time_gaps(file, definition) for file in rows])
    else:
        gaps = joined([_number_gaps(file, definition, grouping.clock_unit, notes) for file in rows])
    if (negative := gaps < 0).any():
        first = rows.place(int(negative.argmax()), column)
        notes.append(
            f'"{column}" comes before "{since}" in {count(int(negative.sum()), "row")}, '
            f"kept as a negative gap (first: {first})."
        )
    return gaps


def _time_gaps(file: FileRows, definition: Definition) -> Floats:
    names = definition.column, definition.since
    steady = all(file.column(name).clock_changes for name in names)
    ends, starts = (file.times(name, steady=steady) for name in names)
    unit = standard_unit(definition.to_unit)
    if unit not in MICROSECONDS:
        raise InputError(
            f'{file.table.file_name}: the gap from "{definition.since}" to "{definition.column}" needs '
            f"a unit of time (to_unit): one of {', '.join(TIME_UNITS)}."
        )
    return (ends - starts) / np.timedelta64(MICROSECONDS[unit], "us")


def _number_gaps(file: FileRows, definition: Definition, clock_unit: str, notes: list[str]) -> Floats:
    assumed = clock_unit if standard_unit(definition.to_unit) in MICROSECONDS else ""
    ends, starts = definition.column, definition.since
    units = {standard_unit(file.column(name).unit) for name in (ends, starts)} - {""}
    if len(units) > 1 and not definition.to_unit:
        raise InputError(
            f'{file.table.file_name}: "{starts}" and "{ends}" are in different units, '
            "so the gap between them needs a unit (to_unit)."
        )
    end, start = (_converted(file, name, definition, assumed, notes) for name in (ends, starts))
    late = _past_midnight(file, starts, ends)
    if not late.any():
        return end - start
    notes.append(f'Where "{ends}" is over 12 hours before "{starts}", it is taken to be on the next day.')
    return end - start + late * float(MINUTES_IN_A_DAY * _factor(file, ends, "", definition.to_unit, notes))


def _past_midnight(file: FileRows, starts: str, ends: str) -> Mask:
    """Among times of day with no date, such as 23:50 and 00:10, which the reader gives in minutes."""
    if any(file.column(name).unit != "min" for name in (starts, ends)):
        return np.zeros(len(file), bool)
    start, end = file.numbers(starts), file.numbers(ends)
    are_times_of_day = not any(((each < 0) | (each > MINUTES_IN_A_DAY)).any() for each in (start, end))
    return (start - end > MINUTES_IN_A_DAY / 2) & are_times_of_day


def _check_files_agree(rows: Rows, name: str, definition: Definition) -> None:
    """45% in one file and 0.45 in the next must not be pooled as they stand."""
    if len({file.column(name).unit for file in rows}) == 1:
        return
    files = {
        standard_unit(file.column(name).unit or definition.from_unit): file.table.file_name
        for file in rows
        if np.nan_to_num(file.numbers(name)).any()  # zero is zero in any unit
    }
    if len(files) > 1 and not {*files, standard_unit(definition.to_unit)} <= set(UNITS):
        ways = [f"{f'is in {unit}' if unit else 'has no unit'} in {file}" for unit, file in files.items()]
        raise InputError(
            f'"{name}" {ways[0]}, but {ways[1]}. Say which unit to convert to (to_unit), '
            "and which unit plain numbers are in (from_unit)."
        )


def _converted(file: FileRows, name: str, definition: Definition, assumed: str, notes: list[str]) -> Floats:
    values = file.numbers(name)
    factor = _factor(file, name, definition.from_unit or assumed, definition.to_unit, notes)
    is_unstated = not definition.from_unit and not file.column(name).unit
    if is_unstated and standard_unit(definition.to_unit) == "%" and _are_shares(values):
        notes.append(
            f'"{name}" lies between 0 and 1, but was taken unchanged as %. If 0.45 means 45%, as it does '
            "in a workbook, give its unit as a share (from_unit)."
        )
    return values if factor == 1 else values * factor.numerator / factor.denominator


def _are_shares(values: Floats) -> bool:
    return bool((values > 0).any() and not ((values < 0) | (values > 1)).any())


def _factor(file: FileRows, name: str, stated: str, target: str, notes: list[str]) -> Fraction:
    """A unit in the cells wins over a stated one, because the reader has already expressed them in it."""
    found = file.column(name).unit
    source = found or stated
    if not source and (hinted := _unit_in_name(name)) and standard_unit(target) in set(TIME_UNITS) - {hinted}:
        notes.append(
            f'The name "{name}" suggests {hinted}, but its values were taken unchanged as {target}. '
            "To convert them, give their unit (from_unit)."
        )
    if not source or not target:
        return Fraction(1)
    if found and stated and standard_unit(found) != standard_unit(stated):
        notes.append(f'The cells of "{name}" are in {found}, so the stated unit, {stated}, was not used.')
    if standard_unit(source) == standard_unit(target):
        return Fraction(1)
    if not stated and not {standard_unit(found), standard_unit(target)} <= set(UNITS):
        notes.append(f'The cells of "{name}" are in {found}, and were taken unchanged as {target}.')
        return Fraction(1)
    try:
        factor = conversion(source, target)
    except InputError as error:
        raise InputError(f'{file.table.file_name}, column "{name}": {error}') from None
    notes.append(f'Converted "{name}" from {source} to {target}.')
    return factor


def _unit_in_name(name: str) -> str:
    """As in "Wait (s)" or "wait_hours"."""
    ending = re.search(r"[(\[_ ]([A-Za-z]+)[)\]]?$", name)
    unit = standard_unit(ending[1]) if ending else ""
    return unit if unit in TIME_UNITS else ""
