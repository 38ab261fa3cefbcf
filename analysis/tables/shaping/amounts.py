"""Each row's number under a definition: a column or the gap between two, in the unit wanted."""

import re
from fractions import Fraction

import numpy as np

from analysis.errors import InputError
from analysis.explain.wording import count
from analysis.tables.recipe import Definition, Grouping
from analysis.tables.shaping.rows import FileRows, Floats, Rows, joined
from analysis.tables.shaping.units import MICROSECONDS, TIME_UNITS, UNITS, conversion, standard_unit


def row_amounts(rows: Rows, definition: Definition, grouping: Grouping, notes: list[str]) -> Floats:
    """NaN stands for a blank."""
    column, since = definition.column, definition.since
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
    gaps = file.times(definition.column) - file.times(definition.since)
    unit = standard_unit(definition.to_unit)
    if unit not in MICROSECONDS:
        raise InputError(
            f'{file.table.file_name}: the gap from "{definition.since}" to "{definition.column}" needs '
            f"a unit of time (to_unit): one of {', '.join(TIME_UNITS)}."
        )
    return gaps / np.timedelta64(MICROSECONDS[unit], "us")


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
    return end - start


def _converted(file: FileRows, name: str, definition: Definition, assumed: str, notes: list[str]) -> Floats:
    values = file.numbers(name)
    factor = _factor(file, name, definition.from_unit or assumed, definition.to_unit, notes)
    return values if factor == 1 else values * factor.numerator / factor.denominator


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
