"""A dataset's figures as arrays, with one entry for each period of each run."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from analysis.errors import InputError
from analysis.tables.recipe import PeriodData, Recipe
from analysis.tables.run_keys import ONLY_PERIOD, grouping_for, numbers_its_rows
from analysis.tables.shaping.breakdowns import break_down
from analysis.tables.shaping.cautions import cautions_on
from analysis.tables.shaping.context import period_context
from analysis.tables.shaping.filters import filtered_rows
from analysis.tables.shaping.find_runs import pooled_runs, run_column_in_real
from analysis.tables.shaping.grouping import Grouped, check_number, group_rows
from analysis.tables.shaping.places import Grid, Places, positions_within
from analysis.tables.shaping.retyping import with_dates
from analysis.tables.shaping.rows import Floats, Labelled, labelled_texts
from analysis.tables.shaping.summaries import summarise
from analysis.tables.table import Table


@dataclass(frozen=True, eq=False)
class Shaped:
    grid: Grid
    make_keys: Callable[[], list[str]]  # put off, since most uses need no text for each entry
    values: dict[str, Floats]
    series: dict[str, tuple[list[str], Floats]]
    context: dict[str, Labelled]
    notes: tuple[str, ...] = ()  # what was filtered, converted or left out, with counts

    @property
    def keys(self) -> list[str]:
        return self.make_keys()

    def as_one_run(self, name: str) -> "Shaped":
        """With each whole key as a period."""
        places = Places(labelled_texts([""] * len(self.keys)), labelled_texts(self.keys))
        return replace(self, grid=Grid(places, name))


def shape(tables: Sequence[Table], recipe: Recipe, kind: str = "simulated", most: int = 0) -> Shaped:
    """`most`, if given, limits the number of entries."""
    notes: list[str] = []
    tables = with_dates(tables, recipe, notes)
    rows = filtered_rows(tables, recipe.filters, notes)
    misplaced_runs = run_column_in_real(tables, recipe) if kind == "real" else ""
    try:
        grouped = group_rows(rows, grouping_for(kind, recipe.period), recipe.only_periods, notes)
    except InputError as error:
        if misplaced_runs:
            raise InputError(f"{error} {misplaced_runs}") from error
        raise
    if most and grouped.size > most:
        check_number(rows, grouped.size)
    places = grouped.places
    grid = Grid(Places(places.runs, _shared_periods(grouped)), rows.name)
    notes += cautions_on(grouped, grid, is_part=bool(recipe.only_periods))
    if about_runs := misplaced_runs if kind == "real" else pooled_runs(tables, recipe):
        notes.append(about_runs)
    values = {}
    for key, definition in recipe.measures.items():
        values[key] = summarise(grouped, definition, grouped.codes, grouped.size, notes)
    series = {key: break_down(grouped, breakdown, notes) for key, breakdown in recipe.breakdowns.items()}
    context = {key: period_context(grouped, item, notes) for key, item in recipe.context.items()}
    return Shaped(grid, lambda: places.keys, values, series, context, tuple(dict.fromkeys(notes)))


def _shared_periods(grouped: Grouped) -> Labelled:
    runs, periods, grouping = grouped.places.runs, grouped.places.periods, grouped.grouping
    if periods.labels == [""]:
        return Labelled(periods.codes, [ONLY_PERIOD])
    if numbers_its_rows(grouping) and runs.labels != [""] and not grouping.run:
        # These keys count rows across all the runs.
        return Labelled(positions_within(runs.codes), periods.labels)
    return periods


def shaped_from(periods: Sequence[PeriodData], name: str) -> Shaped:
    """Stored periods as arrays. All of a dataset's periods have the same measures and labels."""
    runs = labelled_texts([each.run for each in periods])
    grid = Grid(Places(runs, labelled_texts([each.period for each in periods])), name)
    values, series, context = {}, {}, {}
    for key in dict.fromkeys(key for each in periods for key in each.values):
        values[key] = np.array([each.values.get(key) for each in periods], dtype=np.float64)
    for first in periods[:1]:
        for key, slots in first.series.items():
            cells = [[each.series[key].get(label) for label in slots] for each in periods]
            series[key] = list(slots), np.array(cells, dtype=np.float64)
        for key in first.context:
            texts = labelled_texts([each.context.get(key, "") for each in periods])
            context[key] = texts.relabelled([label for label in texts.labels if label])
    return Shaped(grid, lambda: [each.key for each in periods], values, series, context)
