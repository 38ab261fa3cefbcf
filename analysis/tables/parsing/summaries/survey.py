"""A first look at each cell, before its column has a type. Unlike typing, it forgives any mixture."""

from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from analysis.tables.parsing.dates import date_fields
from analysis.tables.parsing.digit_patterns import Group, by_shape
from analysis.tables.parsing.durations import duration_parts, read_minutes
from analysis.tables.parsing.faults import BadCell
from analysis.tables.parsing.grid import Cells
from analysis.tables.parsing.number_columns import NumberColumn
from analysis.tables.parsing.numbers import OTHER_MARK, NumberForm, number_form, read_numbers
from analysis.tables.parsing.spellings import LONGEST_VALUE, is_missing
from analysis.tables.read_options import Decimal

Mask = NDArray[np.bool_]
Positions = NDArray[np.intp]
Floats = NDArray[np.float64]


@dataclass(frozen=True, eq=False)
class Surveyed:
    """One column."""

    name: str
    cells: Cells
    numbers: Floats  # NaN where the cell is anything else
    is_date: Mask
    is_label: Mask

    @cached_property
    def is_value(self) -> Mask:
        return self.is_date | ~np.isnan(self.numbers)

    @cached_property
    def is_blank(self) -> Mask:
        return ~self.is_value & ~self.is_label

    @cached_property
    def codes(self) -> Positions:
        """The same for equal cells, and -1 for a blank."""
        cells = np.where(np.isnan(self.numbers), self.cells, self.numbers)
        return np.where(self.is_blank, -1, pd.factorize(cells)[0])

    @cached_property
    def labels(self) -> dict[str, Positions]:
        """Where each label stands, in order of first appearance."""
        at = np.flatnonzero(self.is_label)
        codes, labels = pd.factorize(self.cells[at])
        places = np.split(at[np.argsort(codes, kind="stable")], np.cumsum(np.bincount(codes))[:-1])
        return dict(zip(labels, places, strict=False))

    @cached_property
    def counts_on(self) -> Mask:
        """The rows that take their place in a count such as 1, 2, 3. None do, if the column is no count."""
        steps = np.diff(self.numbers) == 1
        filled = np.count_nonzero(~np.isnan(self.numbers))
        opens_as_count = steps[:4].sum() >= min(4, max(2, filled - 1)) or steps[1:6].sum() == 5
        if not opens_as_count and (steps.sum() < 2 or steps.sum() < 0.7 * (filled - 1)):
            return np.zeros(len(self.cells), bool)
        return np.append(steps, False) | np.append(False, steps)


def survey(name: str, cells: Cells, missing: tuple[str, ...]) -> Surveyed:
    is_date, is_label = np.zeros(len(cells), bool), np.zeros(len(cells), bool)
    if cells.dtype != object:
        return Surveyed(name, cells, _without_codes(cells, missing), is_date, is_label)
    is_text = np.fromiter((type(cell) is str for cell in cells), bool, len(cells))
    numbers = np.where(is_text, np.nan, cells).astype(np.float64)
    if missing:
        is_text &= ~pd.Index(cells, dtype=object).isin(missing)
    written: list[tuple[Group, NumberForm]] = []
    for group in by_shape(cells[is_text], np.flatnonzero(is_text)):
        if len(group.shape) > LONGEST_VALUE:
            is_label[group.at] = True
        elif form := number_form(group.shape):
            written.append((group, form))
        elif date_fields(group.shape):
            is_date[group.at] = True
        elif parts := duration_parts(group.shape):
            with suppress(BadCell):
                numbers[group.at] = read_minutes(group, parts, None)
        elif not is_missing(group.shape) and not all(map(is_missing, group.texts)):
            is_label[group.at] = True
    mark = _likely_mark(written)
    for group, form in written:
        with suppress(BadCell):
            numbers[group.at] = read_numbers(group, form, mark if mark in form.marks else OTHER_MARK[mark])
    return Surveyed(name, cells, _without_codes(numbers, missing), is_date, is_label)


def _likely_mark(written: list[tuple[Group, NumberForm]]) -> Decimal:
    """From the column alone, so that the same rows are found once the reading has been settled."""
    if shown := NumberColumn("", np.empty(0), written, []).marks_shown():
        return max(shown)
    used: Decimal = "," if any("," in form.plain for _, form in written) else "."
    beside_small_numbers = any(not form.marked for _, form in written)  # 987 beside 1,234
    return OTHER_MARK[used] if beside_small_numbers and used == "," else used


def _without_codes(numbers: Floats, missing: tuple[str, ...]) -> Floats:
    for spelling in missing:
        with suppress(ValueError):
            numbers = np.where(numbers == float(spelling.replace(",", ".")), np.nan, numbers)
    return numbers
