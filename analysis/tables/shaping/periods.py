"""Tables and a recipe in, periods out."""

import math
from collections.abc import Sequence
from datetime import date
from itertools import pairwise

import numpy as np
import pandas as pd
from msgspec import Struct

from analysis.explain.wording import count, listed
from analysis.tables.recipe import PeriodData, Recipe
from analysis.tables.shaping.breakdowns import break_down
from analysis.tables.shaping.context import period_context
from analysis.tables.shaping.filters import filtered_rows
from analysis.tables.shaping.grouping import BY_TIME, Grouped, group_rows
from analysis.tables.shaping.rows import Floats
from analysis.tables.shaping.summaries import summarise
from analysis.tables.table import Table


class Periods(Struct, frozen=True):
    periods: tuple[PeriodData, ...]
    notes: tuple[str, ...]  # what was filtered, converted or left out, with counts


def make_periods(tables: Sequence[Table], recipe: Recipe) -> Periods:
    """Periods come in file order when each is one row, and otherwise in natural or time order."""
    notes: list[str] = []
    rows = filtered_rows(tables, recipe.filters, notes)
    grouped = group_rows(rows, recipe.period, recipe.only_periods, notes)
    notes += _cautions(grouped, is_part=bool(recipe.only_periods))
    values = {
        key: _listed(summarise(grouped, definition, grouped.codes, len(grouped.keys), notes))
        for key, definition in recipe.measures.items()
    }
    series = {key: break_down(grouped, breakdown, notes) for key, breakdown in recipe.breakdowns.items()}
    context = {key: period_context(grouped, item) for key, item in recipe.context.items()}
    periods = tuple(
        PeriodData(
            key=period,
            values={key: column[i] for key, column in values.items()},
            series={
                key: dict(zip(labels, _listed(numbers[i]), strict=True))
                for key, (labels, numbers) in series.items()
            },
            context={key: column[i] for key, column in context.items()},
        )
        for i, period in enumerate(grouped.keys)
    )
    return Periods(periods, tuple(dict.fromkeys(notes)))


def _listed(numbers: Floats) -> list[float | None]:
    # Adding zero turns -0.0, which only some tools write, into 0.0.
    return [None if math.isnan(number) else number + 0.0 for number in numbers.tolist()]


def _cautions(grouped: Grouped, *, is_part: bool) -> list[str]:
    """Signs that the periods are not the ones intended."""
    if grouped.grouping.by == "row":
        return []
    size, files = len(grouped.keys), len(grouped.rows.files)
    notes = [f"Grouped {count(len(grouped.rows), 'row')} into {count(size, 'period')}."]
    if files > 1:
        pairs = pd.unique(grouped.codes * files + grouped.rows.file_codes())
        if pooled := int((np.bincount(pairs // files) > 1).sum()):
            notes.append(
                f"Rows from several files were pooled in {count(pooled, 'period')}. "
                "If each file is a replication, keep the files apart (each_file)."
            )
    if grouped.grouping.by == "day" and not is_part and (empty := _empty_days(grouped.keys)):
        notes.append(
            f"No rows fall on {count(empty, 'day')} between the first and the last. "
            "Such a day makes no period, so it is not counted as zero."
        )
    if grouped.grouping.by in BY_TIME:
        sizes = np.bincount(grouped.codes)
        if thin := [f'"{grouped.keys[i]}"' for i in np.flatnonzero(sizes < np.median(sizes) / 4)]:
            notes.append(
                f"Under a quarter of the usual number of rows, so perhaps incomplete: {listed(thin)}."
            )
    return notes


def _empty_days(keys: Sequence[str]) -> int:
    """Keys are in time order within each run, and end in a date or a day's number."""
    days = []
    for key in keys:
        run, _, day = key.rpartition(" / ")
        days.append((run, date.fromisoformat(day).toordinal() if day.count("-") == 2 else int(day)))
    return sum(later - day - 1 for (run, day), (same, later) in pairwise(days) if run == same)
