"""Chosen columns of one dataset, side by side."""

from collections.abc import Collection, Sequence

import numpy as np

from analysis.checks.data import CheckData
from analysis.checks.settings import Column, Limits
from analysis.errors import InputError
from analysis.notes import ROW_KINDS, about_files, of_kind
from analysis.stats.samples import Floats
from analysis.stats.tolerance import Tolerance
from analysis.tables.recipe import Filter
from analysis.tables.run_keys import parts_naming_the_run, run_name_rank
from analysis.tables.shaping.filters import filtered_rows
from analysis.tables.shaping.grouping import group_rows
from analysis.tables.shaping.retyping import with_dates
from analysis.tables.shaping.rows import Labelled, Rows, joined
from analysis.tables.table import Table


def tolerance_of(limits: Limits | None) -> Tolerance | None:
    return Tolerance(limits.low, limits.high, limits.percent) if limits else None


def column_of_runs(table: Table, besides: Collection[str] = ()) -> str:
    """The column that is named as a run and holds several rows for each, or else ""."""
    ranked = []
    for column in table.columns:
        rank = run_name_rank(column.name)
        if rank is None or column.name in besides:
            continue
        is_label = column.kind != "number" or not (table.numbers(column.name) % 1 > 0).any()
        if is_label and 1 < len(set(table.texts(column.name))) <= len(table.rows) / 2:
            ranked.append((rank, column.name))
    return min(ranked)[1] if ranked else ""


class Columns:
    """A value for each period if the columns are measures, or else for each row the dataset keeps."""

    def __init__(self, data: CheckData, filters: Sequence[Filter], *columns: Column | None) -> None:
        chosen = [column for column in columns if column]
        self.data, self.name = data, data.provenance.name
        self.notes: list[str] = []
        self._chosen = [column.name for column in chosen]
        self._rows: Rows | None = None
        if len({(column.name, column.is_measure) for column in chosen}) < len(chosen):
            raise InputError("The same column is chosen twice. Choose a different one for each part.")
        if not any(column.is_measure for column in chosen):
            self._rows = self._kept_rows(filters)
        elif filters or not all(column.is_measure for column in chosen):
            raise InputError(
                "Measures have a value for each period, and the file's columns one for each row. "
                "Choose measures alone, with no condition on the rows, or columns alone."
            )
        else:
            self.notes += data.cautions

    @property
    def row_numbers(self) -> list[int]:
        if self._rows is None:
            return list(range(1, len(self.data.periods) + 1))
        return joined([file.row_numbers() for file in self._rows]).tolist()

    def numbers(self, column: Column) -> Floats:
        if self._rows is None:
            if not self.data.has(column.name):
                raise InputError(f"“{self.name}” has no values of {column.label}.")
            return np.array(self.data.values(column.name))
        if len(units := {file.column(column.name).unit for file in self._rows} - {""}) > 1:
            raise InputError(
                f"{self.name}: “{column.name}” is in different units ({', '.join(sorted(units))})."
            )
        return joined([file.numbers(column.name) for file in self._rows])

    def texts(self, column: Column) -> list[str]:
        """A blank is ""."""
        if self._rows is None:
            return ["" if np.isnan(value) else repr(value) for value in self.numbers(column).tolist()]
        cells = self._rows.labelled(column.name)
        return np.array([*cells.labels, ""], dtype=object)[cells.codes].tolist()

    def runs(self) -> list[str]:
        """The run of each value, or "" for each where there is one run.

        Ask for this first: rows that belong to no run or period are left out from here on.
        """
        if self._rows is None:
            return self.data.run_of_each
        grouping = self.data.provenance.recipe.period
        if self.data.provenance.kind == "simulated" and parts_naming_the_run(grouping):
            grouped = group_rows(self._rows, grouping, (), self.notes)
            self._rows, runs = grouped.rows, grouped.places.runs
            return Labelled(runs.codes[grouped.codes], runs.labels).texts()
        names = {column_of_runs(table, self._chosen) for table in self.data.tables()}
        if self.data.provenance.kind != "real" and len(names) == 1 and (name := names.pop()):
            return self.texts(Column(name, name))
        return [""] * len(self._rows)

    def require_one_run(self) -> None:
        """A clock that starts again with each run would look like a fault."""
        if (runs := len(set(self.runs()))) > 1:
            raise InputError(
                f"“{self.name}” holds {runs:,} runs, and this check reads one. "
                "Under More options, use only the rows of one run."
            )

    def note_several_runs(self) -> None:
        """For a check that takes its values as one sample."""
        if self.data.provenance.kind == "simulated" and len(self.data.runs) > 1:
            self.notes.append(
                f"“{self.name}” holds {len(self.data.runs):,} runs, which were taken as one sample. "
                "Values from one run, or from one period, may be more alike than this check assumes."
            )

    def clock(self, column: Column) -> tuple[Floats, str]:
        """One run's times, and their unit. Timestamps become minutes from the first."""
        if self._rows is not None and sum(len(file) > 0 for file in self._rows) > 1:
            raise InputError(f"“{self.name}” has several files. This check reads one run, from one file.")
        if self._rows is None or not self._rows.has_dates(column.name):
            return self.numbers(column), column.unit
        times = joined([file.times(column.name, steady=True) for file in self._rows])
        return (times - times[np.argmin(np.isnat(times))]) / np.timedelta64(1, "m"), "min"

    def require_one_row_a_run(self) -> None:
        """Rows within a run are not independent, so an interval over them would be far too narrow."""
        provenance = self.data.provenance
        if self._rows is None or provenance.kind == "supporting":
            return
        if group_rows(self._rows, provenance.recipe.period, (), []).size < len(self._rows):
            raise InputError(
                f"“{self.name}” has several rows for each period, and this check takes one value a period. "
                "Choose its measures, or upload a supporting table with a row for each run."
            )

    def _kept_rows(self, filters: Sequence[Filter]) -> Rows:
        recipe = self.data.provenance.recipe
        self.notes += about_files(
            (each.file_name, of_kind(each.notes, *ROW_KINDS)) for each in self.data.tables()
        )
        tables = with_dates(self.data.tables(), recipe, [])
        rows = filtered_rows(tables, (*recipe.filters, *filters), self.notes)
        if recipe.only_periods:
            return group_rows(rows, recipe.period, recipe.only_periods, self.notes).rows
        return rows
