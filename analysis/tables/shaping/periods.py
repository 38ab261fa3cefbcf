"""Tables and a recipe in, periods out."""

import math
from collections.abc import Sequence

from msgspec import Struct

from analysis.tables.recipe import PeriodData, Recipe
from analysis.tables.run_keys import grouping_for, with_runs
from analysis.tables.shaping.grouping import MAX_PERIODS
from analysis.tables.shaping.rows import Floats
from analysis.tables.shaping.shaped import shape
from analysis.tables.table import Table


class Periods(Struct, frozen=True):
    periods: tuple[PeriodData, ...]
    notes: tuple[str, ...]  # what was filtered, converted or left out, with counts

    @property
    def run_count(self) -> int:
        return len({period.run for period in self.periods})


def make_periods(tables: Sequence[Table], recipe: Recipe, kind: str = "simulated") -> Periods:
    """An object for each period of each run. `shape` gives the same figures as arrays.

    Periods come in file order when each is one row, and otherwise in natural or time order.
    """
    shaped = shape(tables, recipe, kind, most=MAX_PERIODS)
    values = {key: _listed(numbers) for key, numbers in shaped.values.items()}
    context = {key: texts.texts() for key, texts in shaped.context.items()}
    grid, periods = shaped.grid, []
    for i, key in enumerate(shaped.keys):
        series = {}
        for name, (labels, numbers) in shaped.series.items():
            series[name] = dict(zip(labels, _listed(numbers[i]), strict=True))
        period = PeriodData(
            key=key,
            values={name: column[i] for name, column in values.items()},
            series=series,
            context={name: column[i] for name, column in context.items()},
            run=grid.runs[grid.rows[i]],
            period=grid.periods[grid.columns[i]],
        )
        periods.append(period)
    # Read from the keys as stored periods are, so that the two agree even where a label holds " / ".
    return Periods(tuple(with_runs(periods, grouping_for(kind, recipe.period))), shaped.notes)


def _listed(numbers: Floats) -> list[float | None]:
    # Adding zero turns -0.0, which only some tools write, into 0.0.
    return [None if math.isnan(number) else number + 0.0 for number in numbers.tolist()]
