"""Gives each column of a grid its type. What one column shows can settle a doubt in another."""

from contextlib import suppress

import numpy as np
import pandas as pd
from msgspec import structs

from analysis.explain.wording import listed
from analysis.tables.parsing.date_columns import ORDER_NAMES, DateColumn
from analysis.tables.parsing.faults import BadCell, Doubt
from analysis.tables.parsing.grid import Cells, Grid, ReadContext, written
from analysis.tables.parsing.number_columns import NumberColumn
from analysis.tables.parsing.numbers import OTHER_MARK
from analysis.tables.parsing.spellings import ALWAYS_MISSING
from analysis.tables.parsing.type_inference import sort_column
from analysis.tables.parsing.zones import Offsets, reconciled
from analysis.tables.read_options import DateOrder, Decimal, Question
from analysis.tables.table import Column, place
from analysis.tables.text_cells import TEXT_DTYPE

Sorted = NumberColumn | DateColumn | BadCell | None
UNPROVEN_POINT = "has points that could mark thousands, and they are read as decimal points"
GUESS_NOTES: dict[str, dict[str, str]] = {
    "decimal": {",": "The decimal mark is a comma: 1,250 is one and a quarter."},
    "date_order": {order: f"Dates are in the order {words}." for order, words in ORDER_NAMES.items()},
    "durations": {
        "h:mm": "4:18 is read as hours and minutes.",
        "m:ss": "4:18 is read as minutes and seconds.",
    },
}


def type_columns(grid: Grid, context: ReadContext) -> tuple[pd.DataFrame, list[Column]]:
    """Empties the grid as it goes, so that a large file is not held twice."""
    kinds = [_sorted(name, cells, context) for name, cells in zip(grid.names, grid.columns, strict=True)]
    typist = _Typist(context, grid, kinds)
    typed = [typist.column(name, grid.columns.pop(0), kinds.pop(0)) for name in grid.names]
    typist.record_guesses([column for column, _ in typed])
    typed = reconciled(typed, typist.offsets, grid.rows, context.notes)
    frame = pd.DataFrame({column.name: values for column, values in typed}, index=grid.rows, copy=False)
    columns = [column for column, _ in typed]
    for index, column in enumerate(columns):
        if other_name := context.other_names.get(column.name):
            columns[index] = structs.replace(column, other_names=(other_name,))
    return frame, columns


def _sorted(name: str, cells: Cells, context: ReadContext) -> Sorted:
    try:
        return (
            None if context.wants_as_text(name) else sort_column(name, cells, context.reading.missing or ())
        )
    except BadCell as bad:
        return bad


class _Typist:
    def __init__(self, context: ReadContext, grid: Grid, kinds: list[Sorted]) -> None:
        self.context, self.rows = context, grid.rows
        self.marks: set[Decimal] = {context.decimal_seen} if context.decimal_seen else set()
        self.orders: set[DateOrder] = set()
        for kind in kinds:
            if isinstance(kind, NumberColumn):
                self.marks |= kind.marks_shown()
            elif isinstance(kind, DateColumn):
                self.orders |= kind.orders_shown()
        self.guesses: dict[str, set[str | None]] = {option: set() for option in GUESS_NOTES}
        self.guesses["decimal"].add(context.decimal_seen)
        self.remarks: dict[str, list[str]] = {}
        self.offsets: Offsets = {}
        self._set_aside_unfit_decimal(kinds)

    def _set_aside_unfit_decimal(self, kinds: list[Sorted]) -> None:
        """A command gives one mark to all its files, though only one of them may use it."""
        chosen = self.context.reading.decimal
        if not chosen or self.marks != {OTHER_MARK[chosen]}:
            return
        forms = (form for kind in kinds if isinstance(kind, NumberColumn) for _, form in kind.numbers)
        if not any(chosen in form.plain for form in forms):
            self.context.settle(decimal=OTHER_MARK[chosen])
            self.context.notes.append(
                f'No number here has "{chosen}", so "{OTHER_MARK[chosen]}" is the decimal mark.'
            )

    def column(self, name: str, cells: Cells, kind: Sorted) -> tuple[Column, object]:
        column = Column(name, "text")
        try:
            if isinstance(kind, BadCell):
                raise kind
            if isinstance(kind, NumberColumn):
                return self._numbers(name, kind)
            if isinstance(kind, DateColumn):
                order = kind.order(self.context.reading.date_order, self.orders)
                self.guesses["date_order"].add(order)
                times = kind.read(order)
                if (offsets := kind.offsets()) is not None:
                    self.offsets[name] = offsets
                return Column(name, "datetime"), times
        except BadCell as bad:
            column = Column(name, "text", fault=f"{self._quote(name, cells, bad.position)} {bad.why}.")
        except Doubt as doubt:
            text = f"{self._quote(name, cells, doubt.position)} can be read in more than one way."
            column = Column(name, "text", question=Question(text, doubt.option, doubt.choices))
        return column, self._texts(name, cells)

    def _numbers(self, name: str, kind: NumberColumn) -> tuple[Column, object]:
        values, unit = kind.typed, ""
        if kind.numbers or kind.durations:
            mark, short = kind.decimal(self.context, self.marks), kind.short_durations(self.context)
            self.guesses["decimal"].add(mark)
            self.guesses["durations"].add(short)
            values, unit, remark = kind.read(mark, short)
            if mark == "." and self._is_unproven():
                self.remarks.setdefault(UNPROVEN_POINT, []).append(f'"{name}"')
            if remark:
                self.remarks.setdefault(remark, []).append(f'"{name}"')
            if mark and any(form.plain.replace(mark, "").strip("9") for _, form in kind.numbers):
                self.remarks.setdefault("has thousands marks", []).append(f'"{name}"')
        for spelling in self.context.reading.missing or ():
            with suppress(ValueError):
                values = np.where(values == float(spelling.replace(",", ".")), np.nan, values)
        return Column(name, "number", unit), values

    def _is_unproven(self) -> bool:
        """Cells pasted from a German spreadsheet have tabs between them, and 4.676 for 4,676."""
        reading = self.context.reading
        return not self.marks and not reading.decimal and reading.delimiter not in (",", None)

    def _texts(self, name: str, cells: Cells) -> object:
        if pd.api.types.infer_dtype(cells, skipna=True) != "string":
            cells = np.array([written(cell) or np.nan for cell in cells], dtype=object)
        usual = () if self.context.wants_as_text(name) else ALWAYS_MISSING
        cells[pd.Index(cells, dtype=object).isin([*usual, *(self.context.reading.missing or ())])] = np.nan
        return pd.array(cells, dtype=TEXT_DTYPE, copy=False)

    def _quote(self, name: str, cells: Cells, position: int) -> str:
        return f'{place(self.context.name, self.rows[position], name)}: "{written(cells[position])[:40]}"'

    def record_guesses(self, columns: list[Column]) -> None:
        notes = self.context.notes
        still_open = {column.question.option for column in columns if column.question}
        for option, guesses in self.guesses.items():
            made = sorted(guess for guess in guesses if guess)
            if len(made) > 1:
                notes.append(
                    f"Columns differ in their {option.replace('_', ' ')}: each is read in its own way."
                )
            elif made and option not in still_open:
                self.context.settle(**{option: made[0]})
                notes += filter(None, [GUESS_NOTES[option].get(made[0])])
        for remark, names in self.remarks.items():
            notes.append(f"{'Column' if len(names) == 1 else 'Each of'} {listed(names, 4)} {remark}.")
