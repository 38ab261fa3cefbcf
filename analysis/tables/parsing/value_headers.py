"""Headers whose names look like data: hours, years, dates, percentiles or the edges of bands."""

import re
from itertools import pairwise

from analysis.tables.parsing.dates import date_fields
from analysis.tables.parsing.digit_patterns import shape_of
from analysis.tables.parsing.numbers import number_form
from analysis.tables.parsing.spellings import is_value

KEY_NAME = re.compile(r"date|weekday|hour|period|run|rep|replication|scenario|day|week|shift", re.I)
WEEKDAY = re.compile(r"(mon|tues?|wed(nes)?|thu(rs?)?|fri|sat(ur)?|sun)(day)?", re.I)


def values_are_names(cells: list[str], below: list[list[str]]) -> bool:
    first, *rest = cells
    if is_value(first):
        return _are_positions(cells, below)
    if WEEKDAY.fullmatch(first) or (below and "9" in shape_of(first) == shape_of(below[0][0])):
        return False  # one of a series of keys
    if _differ_in_kind(cells, below):
        return True
    if KEY_NAME.fullmatch(first) and all(map(str.isdecimal, rest)) and len(rest) > 2:
        return all(int(a) < int(b) for a, b in pairwise(rest)) and all(row[0] != first for row in below)
    if not all(cell.isdecimal() and len(cell) < 5 for cell in rest):
        return False
    counts_up = all(int(b) - int(a) == 1 for a, b in pairwise(rest))
    return counts_up and (len(rest) > 2 or not first or (len(rest) == 2 and int(rest[0]) > 1900))


def is_date(cell: str) -> bool:
    return date_fields(shape_of(cell)) is not None


def _are_positions(cells: list[str], below: list[list[str]]) -> bool:
    """0,1,2 over columns of fractions, as pandas heads a table whose columns have no names."""
    is_count = len(cells) > 2 and cells == [str(n) for n in range(len(cells))]
    return is_count and bool(below) and all("." in cell for row in below for cell in row)


def _differ_in_kind(cells: list[str], below: list[list[str]]) -> bool:
    """Dates, times of day or percentages, each over a column of plain numbers."""
    columns = [index for index, cell in enumerate(cells) if is_value(cell)]
    under = [row[index] for row in below for index in columns if index < len(row) and is_value(row[index])]
    return bool(under) and all(map(_is_plain, under)) and not any(_is_plain(cells[i]) for i in columns)


def _is_plain(cell: str) -> bool:
    form = number_form(shape_of(cell))
    return form is not None and not form.unit
