"""All of one side's tables, with the counts that show how well their rows cover each period."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from analysis.errors import InputError
from analysis.inference.measures import UNLIKE_SPACING, Side
from analysis.inference.study import Layout
from analysis.tables.recipe import Breakdown, Definition, Recipe
from analysis.tables.run_keys import is_hour_name
from analysis.tables.shaping.rows import Floats
from analysis.tables.shaping.shaped import shape
from analysis.tables.table import Table

HOURS_IN_A_DAY = 24


@dataclass(frozen=True)
class SideTables:
    name: str  # as a sentence calls it
    tables: Sequence[Table]
    layout: Layout

    @cached_property
    def first(self) -> Side:
        return Side(self.tables[0], self.layout)

    @property
    def is_hourly(self) -> bool:
        return self.layout.rows == "part" and bool(self.layout.hour)

    def cells(self, name: str) -> pd.Series:
        return pd.concat([table.frame[table.column(name).name] for table in self.tables])

    @cached_property
    def days(self) -> pd.DatetimeIndex:
        """Those that have rows, in order. Empty unless the periods are dated days."""
        name = self.layout.grouping.column
        if not name or self.layout.noun != "day" or (times := self.cells(name)).dtype.kind != "M":
            return pd.DatetimeIndex([])
        return pd.DatetimeIndex(times.dropna().dt.floor("D").unique()).sort_values()

    @cached_property
    def counts(self) -> Floats:
        return self.by_hour(Definition(statistic="count"))

    def by_hour(self, value: Definition) -> Floats:
        """A row for each period of each run, and a column for each hour. No rows, if hours cannot be read."""
        layout = self.layout
        hours = Breakdown("hour", value, layout.hour, hour_labels=is_hour_name(layout.hour))
        recipe = Recipe(layout.filters, layout.grouping, breakdowns={"hours": hours})
        try:
            return shape(self.tables, recipe).series["hours"][1]
        except InputError:
            return np.empty((0, HOURS_IN_A_DAY))


def are_spaced_unlike(simulated: SideTables, real: SideTables) -> bool:
    """As readings every quarter of an hour are, beside hourly ones."""
    if not all(side.is_hourly and not side.layout.category for side in (simulated, real)):
        return False
    fewer, more = sorted(side.first.rows_a_period for side in (simulated, real))
    return more >= UNLIKE_SPACING * fewer
