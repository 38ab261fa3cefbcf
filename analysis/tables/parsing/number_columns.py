"""A column of numbers: its decimal mark, its unit, and what the file leaves in doubt."""

import re
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from analysis.tables.parsing.digit_patterns import Group
from analysis.tables.parsing.durations import DurationParts, read_minutes
from analysis.tables.parsing.faults import BadCell, Doubt
from analysis.tables.parsing.grid import ReadContext, written
from analysis.tables.parsing.numbers import MARKS, OTHER_MARK, NumberForm, possible_marks, read_numbers
from analysis.tables.parsing.units import SECONDS
from analysis.tables.read_options import Decimal, Durations


@dataclass
class NumberColumn:
    name: str
    typed: NDArray[np.float64]  # the cells that were numbers already; NaN elsewhere
    numbers: list[tuple[Group, NumberForm]]
    durations: list[tuple[Group, DurationParts]]

    def marks_shown(self) -> set[Decimal]:
        """Decimal marks that some cell can only be read with."""
        possible = (possible_marks(group, form) for group, form in self.numbers)
        return {mark for marks in possible if len(marks) == 1 for mark in marks}

    def decimal(self, context: ReadContext, shown_in_file: set[Decimal]) -> Decimal | None:
        """None if it makes no difference."""
        marked = [(group, form) for group, form in self.numbers if form.marked]
        if not marked or context.reading.decimal:
            return context.reading.decimal
        if shown := self.marks_shown():
            votes = {m: sum(len(g.at) for g, form in marked if form.marks == {m}) for m in sorted(shown)}
            return max(votes, key=votes.__getitem__)
        if len(shown_in_file) == 1:
            return next(iter(shown_in_file))
        group, form = marked[0]
        mark: Decimal = "," if "," in form.plain else "."
        if not shown_in_file and self._is_customary(mark, context.reading.delimiter):
            return mark
        readings = {m: written(read_numbers(group, form, m)[0]) for m in (mark, OTHER_MARK[mark])}
        raise Doubt(
            group.at[0], "decimal", tuple((m, f"{group.texts[0]} is {readings[m]}") for m in readings)
        )

    def _is_customary(self, mark: Decimal, delimiter: str | None) -> bool:
        """Whether 1.234 or 1,234 may be taken as a decimal on the strength of the delimiter alone."""
        if any(OTHER_MARK[mark] in form.plain for _, form in self.numbers):
            return False
        if mark == "." and delimiter in (",", None):
            return True
        like_thousands = any(form.plain == "999" for _, form in self.numbers)  # 987 beside 1.234
        return not like_thousands and (mark == ",") == (delimiter == ";")

    def short_durations(self, context: ReadContext) -> Durations | None:
        """What 4:18 means here; None if no cell is like that."""
        group = next((group for group, form in self.durations if form.two_ways), None)
        if group is None:
            return None
        if context.reading.durations:
            return context.reading.durations
        if stated := re.search(r"\b(h?h:mm|m?m:ss)\b(?!:)", self.name.casefold()):
            return "h:mm" if "h" in stated[1] else "m:ss"
        if not context.by_first_rules and self.name.casefold() in ("hour", "hour of day", "time of day"):
            return "h:mm"
        text = group.texts[0]
        first, second = (int(part) for part in text.lstrip("-−").split(":"))
        choices = (
            ("h:mm", f"{text} is {first} h {second} min, or a time of day"),
            ("m:ss", f"{text} is {first} min {second} s"),
        )
        raise Doubt(group.at[0], "durations", choices)

    def read(self, mark: Decimal | None, short: Durations | None) -> tuple[NDArray[np.float64], str, str]:
        """The values, their unit, and a remark on that unit."""
        values = self.typed.copy()
        units: dict[str, list[NDArray[np.intp]]] = {"": [np.flatnonzero(~np.isnan(values))]}
        for group, form in self.numbers:
            values[group.at] = read_numbers(group, form, mark or MARKS[0])
            units.setdefault(form.unit, []).append(group.at)
        for group, parts in self.durations:
            values[group.at] = read_minutes(group, parts, short)
            units.setdefault("min", []).append(group.at)
        if "m" in units and any(unit in SECONDS for unit in units):
            units.setdefault("min", []).extend(units.pop("m"))  # minutes in this company, not metres
        places = {unit: np.concatenate(at) for unit, at in units.items()}
        places[""] = places[""][values[places[""]] != 0]  # zero is zero in any unit
        places = {unit: at for unit, at in places.items() if len(at)}
        if len(places) > 1:
            return _in_minutes(values, places), "min", "mixes units of time, so all are given in minutes"
        unit = next(iter(places), "")
        if self.durations:
            return values, unit, "holds durations or times of day, given in minutes"
        return values, unit, f'has the unit "{unit}" in its cells' if unit else ""


def _in_minutes(values: NDArray[np.float64], places: dict[str, NDArray[np.intp]]) -> NDArray[np.float64]:
    if not all(unit in SECONDS for unit in places):
        usual, odd = sorted(places, key=lambda unit: -len(places[unit]))[:2]
        has = f"is in {odd}" if odd else "has no unit"
        others = f"are in {usual}" if usual else "have no unit"
        raise BadCell(places[odd].min(), f"{has}, but other cells {others}")
    for unit, at in places.items():
        if unit != "min":
            values[at] = values[at] * SECONDS[unit] / 60
    return values
