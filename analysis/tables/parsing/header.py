"""Which row names the columns and where the data begin, judged from the first rows."""

import re
from dataclasses import dataclass
from statistics import median_high

from analysis.errors import InputError
from analysis.notes import NoteKind
from analysis.tables.parsing.footnotes import rows_before_notes
from analysis.tables.parsing.grid import ReadContext
from analysis.tables.parsing.respelling import respelt
from analysis.tables.parsing.spellings import ALWAYS_MISSING, is_comment, is_missing, is_value
from analysis.tables.parsing.stacked_header import are_units, full_names, is_from_pandas, row_of_names
from analysis.tables.parsing.units import unit_named
from analysis.tables.parsing.value_headers import is_date, values_are_names
from analysis.tables.table import loose

JUDGED_ROWS, JUDGED_COLUMNS = 200, 60
FORMAT_OR_RULE = re.compile(r"\d+[sdn]|[-=:+]{3,}")
BRACKETED = re.compile(r"\[.*\]|\(.*\)|-")


@dataclass(frozen=True)
class Header:
    names: list[str]  # empty if there is no header
    skip: int  # rows before the data


@dataclass(frozen=True)
class _Row:
    number: int
    filled: int
    labels: set[int]
    values: set[int]
    cells: list[str]
    comment: bool


def find_header(top: list[list[str]], context: ReadContext) -> Header:
    number = context.reading.header_row
    if number is not None and not (0 <= number <= len(top) and (number == 0 or any(top[number - 1]))):
        raise InputError(f"{context.name} has nothing in row {number} to use as the header.")
    if not any(map(any, top)):
        raise InputError(f"{context.name} is empty.")
    judged = top if context.by_first_rules else _respelt(top[: rows_before_notes(top)])
    judge = _Judge(judged, context.reading.missing or ())
    if number is None and context.reading.transposed:
        number = judge.first_wide().number
    elif number is None and is_from_pandas(top):
        number = 2
    elif number is None and (number := judge.header_row()):
        number = row_of_names(judged, number)
    context.settle(header_row=number)
    above = number - 1 if number else judge.first_wide().number - 1
    names = plain_names = _names(top[number - 1], context.reading.delimiter) if number else []
    skip = number
    if number and not context.by_first_rules:
        names, rows_below = full_names(top, number, plain_names)
        skip += rows_below
        above -= names != plain_names
        _answer_to_both(names, plain_names, context)
    _note_rows_above(top[:above], judge.typical, context)
    if not number:
        context.notes.append('There is no header, so the columns are named "column 1", "column 2" and so on.')
        return Header([], above)
    naming = f"Row {number} names" if names == plain_names else f"Rows {above + 1} to {skip} name"
    context.notes.append(f"{naming} the columns.")
    while skip < len(top) and (_describes_columns(top[skip]) or _is_row_of_symbols(top, skip, context)):
        skip += 1
        context.left_out([skip], "units, formats or a rule under the header", NoteKind.NOT_DATA)
    return Header(names, skip)


def _note_rows_above(rows: list[list[str]], width: int, context: ReadContext) -> None:
    """A row as full of values as the table's own may have been data, and then results must say so."""
    is_netlogo = bool(rows and rows[0]) and "BehaviorSpace" in rows[0][0]
    holds_data = any(sum(map(is_value, cells)) >= max(2, width - 1) for cells in rows) and not is_netlogo
    numbers = [number for number, cells in enumerate(rows, start=1) if any(cells)]
    kind = NoteKind.LEFT_OUT if holds_data else NoteKind.NOT_DATA
    context.left_out(numbers, "a title or notes above the table", kind)


def _respelt(top: list[list[str]]) -> list[list[str]]:
    text = "\0".join(cell for cells in top[: 2 * JUDGED_ROWS] for cell in cells[:JUDGED_COLUMNS])
    return top if respelt(text) == text else [[respelt(cell) for cell in cells] for cells in top]


def _answer_to_both(names: list[str], plain_names: list[str], context: ReadContext) -> None:
    """A column whose name was completed can still be asked for as the one row alone would name it."""
    for index, (name, plain) in enumerate(zip(names, plain_names, strict=True)):
        if name == plain:
            continue
        if plain and plain_names.count(plain) > 1:
            plain = f"{plain} ({plain_names[: index + 1].count(plain)})"
        context.other_names[name] = plain or f"column {index + 1}"


def _is_row_of_symbols(top: list[list[str]], index: int, context: ReadContext) -> bool:
    """Units such as "s,C,m/s", directly under the names and over numbers."""
    if context.by_first_rules or index != context.reading.header_row or index + 1 == len(top):
        return False
    under_labels = [below for cell, below in zip(top[index], top[index + 1], strict=False) if cell]
    return are_units(top[index]) and 2 * sum(map(is_value, under_labels)) > len(under_labels)


def _names(cells: list[str], delimiter: str | None) -> list[str]:
    if cells[0] in ("#", "%", "//") and delimiter == " ":
        return cells[1:]
    first = re.sub(r"^(#|//)\s+(?!of )", "", cells[0])  # NumPy writes its header as a comment
    return [" ".join(name.split()) for name in (first, *cells[1:])]


def _describes_columns(cells: list[str]) -> bool:
    filled = [cell for cell in cells if cell]
    if len(filled) > 1 and all(map(FORMAT_OR_RULE.fullmatch, filled)):
        return len({cell[-1] for cell in filled}) > 1 or not is_value(filled[0])
    # Alone in a row, "minutes" is more likely a header.
    are_units = all(BRACKETED.fullmatch(cell) or (len(cells) > 1 and unit_named(cell)) for cell in filled)
    return are_units and bool(filled) and not any(map(is_value, filled))


class _Judge:
    """Compares each row with the later half of the rows, which is taken to be data."""

    def __init__(self, top: list[list[str]], missing: tuple[str, ...]) -> None:
        self.top = top
        self.rows: list[_Row] = []
        plain: list[_Row] = []
        for number, cells in enumerate(top, start=1):
            if any(cells) and len(plain) < JUDGED_ROWS:
                self.rows.append(row := _row(number, cells[:JUDGED_COLUMNS], missing))
                plain += [] if row.comment else [row]
        plain = plain or self.rows
        while (
            len(plain) > 2
            and plain[-1].filled == 1 < max(row.filled for row in plain)
            and not plain[-1].values
        ):
            plain = plain[:-1]  # notes under a short table
        body = plain[len(plain) // 2 :]
        self.typical = median_high(row.filled for row in body)
        self.value_columns = {
            column
            for column in set().union(*(row.values for row in body))
            if sum(column in row.values for row in body) >= sum(column in row.labels for row in body)
        }
        usual = {c for c in self.value_columns if 2 * sum(c in row.values for row in body) >= len(body)}
        self.value_columns = usual or self.value_columns

    def first_wide(self) -> _Row:
        plain = [row for row in self.rows if not row.comment] or self.rows
        return next((row for row in plain if self._is_wide(row) or self._is_data(row, least=1)), plain[0])

    def header_row(self) -> int:
        headings = [row for row in self.rows if self._is_heading(row) and not self._is_unfilled_data(row)]
        if not self.value_columns:
            plain = [row for row in self.rows if not row.comment] or self.rows
            return next((row for row in plain if row.filled >= self.typical), plain[0]).number
        if headings and self._data_between(0, headings[0].number) <= self._allowed_above(headings[0]):
            best = headings[0]
            for later in headings[1:]:
                best = later if self._replaces(best, later) else best
            return best.number
        first = self.first_wide()
        if self._is_unfilled_data(first):
            return 0
        if not first.values or first.labels & self.value_columns:
            return first.number
        below = [row.cells for row in self.rows if row.number > first.number and not row.comment]
        return first.number if values_are_names(first.cells, below) else 0

    def _is_wide(self, row: _Row) -> bool:
        return 2 * row.filled > self.typical

    def _is_data(self, row: _Row, least: int = 0) -> bool:
        enough = len(row.values) >= least and not row.labels if least else self._is_wide(row)
        fits = row.values & self.value_columns and not row.labels & self.value_columns
        return bool(enough and fits) and not row.comment and not row.cells[0].endswith(":")

    def _is_heading(self, row: _Row) -> bool:
        over_values = len(row.labels & self.value_columns)
        if row.comment:
            below = self.top[row.number] if row.number < len(self.top) else []
            width = len(self.top[row.number - 1])
            if (
                not below
                or width - (row.cells[0] == "#" and width > len(below)) != len(below)
                or is_comment(below[0])
            ):
                return False
        mostly_labels = over_values > len(row.values) or (over_values > 0 and not row.values)
        unnamed_index = not row.cells[0] and self.value_columns <= row.labels | {0}
        wide = self._is_wide(row) or unnamed_index
        return mostly_labels and wide and not _describes_columns_under(row, self.rows)

    def _data_between(self, after: int, before: int) -> int:
        return sum(after < row.number < before and self._is_data(row) for row in self.rows)

    def _allowed_above(self, heading: _Row) -> int:
        """Settings such as "Runs,30" look like data, but there are few of them."""
        if heading.values or len(heading.labels) < 2:
            return 0
        below = self._data_between(heading.number, len(self.top) + 1)
        return min(below, 20 if self._stands_apart(heading) or len(self.value_columns) > 1 else 1)

    def _stands_apart(self, row: _Row) -> bool:
        return row.number > 1 and not any(self.top[row.number - 2])

    def _replaces(self, best: _Row, later: _Row) -> bool:
        """Whether `best` was only part of a preamble."""
        names = [loose(cell) for cell in later.cells if cell]
        if later.values or names == [loose(cell) for cell in best.cells if cell]:
            return False
        between = self._data_between(best.number, later.number)
        below = self._data_between(later.number, len(self.top) + 1)
        if later.comment or not below or between > below or later.filled < min(best.filled, self.typical):
            return False
        is_plain_header = len(self.value_columns) > 1 and len(set(names)) == len(names)
        if later.filled > best.filled or (self._stands_apart(later) and (is_plain_header or not between)):
            return True
        if is_plain_header and best.number > self.rows[0].number:
            return between <= 1  # as NetLogo writes: titles, a row of settings with their names, the table
        words = " ".join(best.cells).split()
        is_prose = best.comment or best.cells[0].endswith(":") or len(words) > best.filled + 1
        is_grouping = len(set(filter(None, best.cells))) < best.filled or best.filled == 2
        return not between and ((is_prose and best.filled <= 2) or (is_plain_header and is_grouping))

    def _is_unfilled_data(self, row: _Row) -> bool:
        """As in "Mon,NA,NA" or "2026-01-01,closed,closed": a key, and no values to go with it."""
        words = {row.cells[column] for column in row.labels & self.value_columns}
        if words:
            return len(words) == 1 and 0 in row.values & self.value_columns and is_date(row.cells[0])
        return any(cell in ALWAYS_MISSING for i, cell in enumerate(row.cells) if i in self.value_columns)


def _describes_columns_under(row: _Row, rows: list[_Row]) -> bool:
    above = [each for each in rows if each.number == row.number - 1 and not each.values]
    return bool(above) and above[0].filled >= row.filled and _describes_columns(row.cells)


def _row(number: int, cells: list[str], missing: tuple[str, ...]) -> _Row:
    present = {index for index, cell in enumerate(cells) if not is_missing(cell) and cell not in missing}
    values = {index for index in present if is_value(cells[index])}
    comment = is_comment(cells[0]) or cells[0].startswith("sep=")
    return _Row(number, sum(map(bool, cells)), present - values, values, cells, comment)
