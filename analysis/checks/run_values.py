"""One value for each independent run, for the checks that work out an interval over runs.

Periods inside one run carry into each other, so they are averaged first: counting each as a run would make
the interval far too narrow.
"""

from collections.abc import Sequence

import numpy as np

from analysis.checks.columns import Columns
from analysis.checks.data import CheckData
from analysis.checks.settings import Column, Settings, TableSettings
from analysis.editions import FIRST_EDITION
from analysis.notes import Note, NoteKind
from analysis.stats.independence import check_independence
from analysis.stats.samples import Floats

STRETCHES, FEWEST_FOR_STRETCHES = 5, 20


class RunValues:
    """`apart` are columns, such as an input's setting, whose values are never averaged together."""

    def __init__(
        self, data: CheckData, settings: Settings, *columns: Column, apart: Sequence[Column] = ()
    ) -> None:
        filters = settings.filters if isinstance(settings, TableSettings) else ()
        self.table = Columns(data, filters, *columns, *apart)
        self.table.require_one_row_a_run()
        self.notes = self.table.notes
        self._units: np.ndarray | None = None  # for each value, the number of the run that it counts towards
        if settings.edition == FIRST_EDITION:
            return
        runs = self.table.runs()
        if len(set(runs)) > 1:
            self._average_within(runs, apart)
        elif not apart and self._carries_over(columns):
            self._units = np.arange(len(runs)) * STRETCHES // len(runs)
            note = (
                f"This is one run, and its {len(runs):,} periods carry into each other. It was cut into "
                f"{STRETCHES} stretches, and each counts here as a run. Separate runs would be surer."
            )
            self.notes.append(Note(note, NoteKind.ASSUMPTION))

    def numbers(self, column: Column) -> Floats:
        return self.averaged(self.table.numbers(column))

    def texts(self, column: Column) -> list[str]:
        """Of a column that is kept apart."""
        texts = self.table.texts(column)
        if self._units is None:
            return texts
        return [texts[first] for first in np.unique(self._units, return_index=True)[1]]

    def averaged(self, values: Floats) -> Floats:
        """The mean in each run, of a value for each period. NaN where a run has only blanks."""
        if self._units is None:
            return values
        known = ~np.isnan(values)
        with np.errstate(invalid="ignore"):
            return np.bincount(self._units, np.where(known, values, 0)) / np.bincount(self._units, known)

    def _average_within(self, runs: list[str], apart: Sequence[Column]) -> None:
        numbered: dict[tuple[str, ...], int] = {}
        units = []
        for key in zip(runs, *map(self.table.texts, apart), strict=True):
            units.append(numbered.setdefault(key, len(numbered)))
        if len(numbered) < len(units):
            self._units = np.array(units)
            where = " at each setting" if apart else ""
            self.notes.append(
                f"The {len(units):,} values come from {len(set(runs)):,} runs. Those of one run are not "
                f"independent, so each run counts once{where}, by its mean."
            )

    def _carries_over(self, columns: Sequence[Column]) -> bool:
        data = self.table.data
        if data.provenance.kind == "supporting" or data.independent or not data.consecutive:
            return False
        for column in columns:
            found = check_independence(self.table.numbers(column))
            if found.n >= FEWEST_FOR_STRETCHES and found.verdict == "dependent":
                return True
        return False
