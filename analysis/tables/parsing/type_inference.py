"""Whether a column holds numbers, dates or text, judged from all of its cells."""

import numpy as np
import pandas as pd

from analysis.tables.parsing.date_columns import DateColumn
from analysis.tables.parsing.dates import date_fields
from analysis.tables.parsing.digit_patterns import Group, by_shape
from analysis.tables.parsing.durations import duration_parts
from analysis.tables.parsing.faults import BadCell
from analysis.tables.parsing.grid import Cells, blanks, written
from analysis.tables.parsing.number_columns import NumberColumn
from analysis.tables.parsing.numbers import is_code, number_form
from analysis.tables.parsing.spellings import LONGEST_VALUE, is_label, is_missing, is_value

PROBE = 200
ENOUGH_STRAYS = 50


def sort_column(name: str, cells: Cells, missing: tuple[str, ...]) -> NumberColumn | DateColumn | None:
    """None for text. Raises BadCell where values are mixed with something else."""
    if cells.dtype != object:
        return NumberColumn(name, cells, [], [])
    if _is_plainly_text(cells, missing):
        return None
    typed = np.full(len(cells), np.nan)
    is_text = np.ones(len(cells), bool)
    if pd.api.types.infer_dtype(cells, skipna=False) != "string":
        is_text = np.fromiter((type(cell) is str for cell in cells), bool, len(cells))
        typed[~is_text] = cells[~is_text]
    if missing:
        is_text &= ~pd.Index(cells, dtype=object).isin(missing)
    numbers, dates = NumberColumn(name, typed, [], []), DateColumn(len(cells), [])
    strays: list[Group] = []
    for group in by_shape(cells[is_text], np.flatnonzero(is_text)):
        if len(strays) > ENOUGH_STRAYS:
            break
        if len(group.shape) > LONGEST_VALUE:
            strays.append(group)
        elif form := number_form(group.shape):
            numbers.numbers.append((group, form))
        elif fields := date_fields(group.shape):
            dates.dates.append((group, fields))
        elif parts := duration_parts(group.shape):
            numbers.durations.append((group, parts))
        elif not is_missing(group.shape) and not all(map(is_missing, group.texts)):
            strays.append(group)
    return _the_one_kind(numbers, dates, strays)


def _is_plainly_text(cells: Cells, missing: tuple[str, ...]) -> bool:
    probe = [written(cell) for cell in cells[:: len(cells) // PROBE + 1]]
    return any(is_label(text) and text not in missing for text in probe) and not any(map(is_value, probe))


def _the_one_kind(
    numbers: NumberColumn, dates: DateColumn, strays: list[Group]
) -> NumberColumn | DateColumn | None:
    groups = [group for group, _ in numbers.numbers] + [group for group, _ in numbers.durations]
    number_places = np.concatenate([np.flatnonzero(~blanks(numbers.typed)), *(g.at for g in groups)])
    stray_places = [group.at[0] for group in strays]
    if sum(len(group.at) for group, _ in dates.dates) > len(number_places):
        if others := [*stray_places, *np.sort(number_places)[:1]]:
            raise BadCell(min(others), "is not a date")
        return dates
    if others := [*stray_places, *(group.at[0] for group, _ in dates.dates)]:
        raise BadCell(min(others), "is not a number")
    are_digits = not numbers.durations and not any(group.shape.strip("9") for group in groups)
    return None if are_digits and any(map(is_code, groups)) else numbers
