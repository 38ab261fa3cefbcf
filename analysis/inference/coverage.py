"""Whether a period's rows cover all of it. A total over some of a day's hours is no day's total."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from msgspec.structs import replace

from analysis.errors import InputError
from analysis.explain.wording import percent
from analysis.inference.measures import UNLIKE_SPACING, Side
from analysis.inference.study import InferredStudy, Layout, MeasureChoice
from analysis.tables.recipe import Breakdown, Definition, Recipe
from analysis.tables.run_keys import is_hour_name
from analysis.tables.shaping.rows import Floats, Mask
from analysis.tables.shaping.shaped import shape
from analysis.tables.table import Table

MANY_ABSENT = 0.05  # of the rows of the busy hours
CLEAR_OF_ZERO = 2.5  # standard deviations
RARE = 3  # events on a day that has any. With so few, an empty day is chance and not a closure


@dataclass(frozen=True)
class SideTables:
    """One side's tables, and how they are laid out."""

    name: str
    tables: Sequence[Table]
    layout: Layout

    @property
    def first(self) -> Side:
        return Side(self.tables[0], self.layout)

    @property
    def is_hourly(self) -> bool:
        return self.layout.rows == "part" and bool(self.layout.hour)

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
            return np.empty((0, 24))


def with_whole_periods(study: InferredStudy, simulated: SideTables, real: SideTables) -> InferredStudy:
    """Totals skip periods that have blanks, rare events get their zeros, and like is set against like."""
    measures = tuple(
        replace(each, simulated=_if_complete(each.simulated, simulated), real=_if_complete(each.real, real))
        for each in study.measures
    )
    study = replace(study, measures=measures)
    if _counts_rare_events(study, simulated, real):
        study = replace(study, simulated=_with_empty_days(study.simulated), real=_with_empty_days(study.real))
    if _are_spaced_unlike(simulated, real) and (_skips_hours(simulated) or _skips_hours(real)):
        study = replace(study, charts=tuple(chart for chart in study.charts if chart.real.by != "hour"))
    return study


def spacing_doubts(study: InferredStudy, simulated: SideTables, real: SideTables) -> Iterator[str]:
    if _are_spaced_unlike(simulated, real):
        yield (
            f"A {study.noun} has about {simulated.first.rows_a_period:.0f} rows in the model and "
            f"{real.first.rows_a_period:.0f} in the real data. Check that amounts are summed, "
            "and levels averaged."
        )


def absent_hours(measure: MeasureChoice, simulated: SideTables, real: SideTables) -> str:
    """A question, where a total lacks rows in hours that are never quiet on either side. Else "".

    Many files have no row for an hour in which nothing happened, so only the modeller can say.
    """
    if not (simulated.is_hourly and real.is_hourly and measure.real.statistic == "sum"):
        return ""
    sides = [(simulated, measure.simulated), (real, measure.real)]
    for (side, summed), (other, other_summed) in sides, sides[::-1]:
        if not _absent(side.counts).any():
            continue
        totals = side.by_hour(summed)
        busy = _busy_hours(totals, side.counts)
        if not busy.any() or (share := _absent(side.counts)[:, busy].mean()) < MANY_ABSENT:
            continue
        other_totals = other.by_hour(other_summed)[:, busy]
        if other_totals.size and (other_totals == 0).mean() < share / 3:
            return (
                f"The {side.name} has no row for {percent(share)} of its busy hours, so its totals of "
                f'"{summed.column}" may be too low. Add those rows: with 0 if there were none, or blank if '
                "the figure is unknown."
            )
    return ""


def _absent(counts: Floats) -> Mask:
    """Hours with fewer rows than usual. The first and the last period are often cut short, and are spared."""
    inner = counts[1:-1]
    return inner < np.median(inner, axis=0) if len(inner) else inner.astype(bool)


def _busy_hours(totals: Floats, counts: Floats) -> Mask:
    """The busier half of the hours that have rows, less those in which 0 would be no surprise."""
    means, is_clear = np.zeros(24), np.zeros(24, dtype=bool)
    for hour in range(24 if len(totals) else 0):
        whole = totals[counts[:, hour] >= max(1.0, float(np.median(counts[:, hour]))), hour]
        if len(whole := whole[~np.isnan(whole)]):
            means[hour], is_clear[hour] = whole.mean(), whole.mean() > CLEAR_OF_ZERO * whole.std()
    return is_clear & (means >= np.median(means[means > 0])) if is_clear.any() else is_clear


def _if_complete(definition: Definition, side: SideTables) -> Definition:
    if definition.statistic != "sum" or side.layout.rows != "part":
        return definition
    if not any(table.frame[table.column(definition.column).name].hasnans for table in side.tables):
        return definition
    if side.is_hourly and len(side.counts):
        filled = side.by_hour(Definition(definition.column, "count"))
        has_blanks = (filled < side.counts).any(axis=0)
        if not filled[:, has_blanks].any():
            return definition  # hours that are always blank are those when it is shut
    return replace(definition, complete=True)


def _counts_rare_events(study: InferredStudy, simulated: SideTables, real: SideTables) -> bool:
    """Only if every log can be given its empty days: zeros on one side alone would tilt the comparison."""
    statistics = {way.statistic for each in study.measures for way in (each.simulated, each.real)}
    logs = [side for side in (simulated, real) if side.layout.rows == "event"]
    if statistics.isdisjoint({"count", "sum"}):
        return False
    if any(log.layout.grouping.by != "day" or log.layout.grouping.within for log in logs):
        return False
    return any(log.first.rows_a_period < RARE for log in logs)


def _with_empty_days(layout: Layout) -> Layout:
    return replace(layout, grouping=replace(layout.grouping, empty_days=layout.rows == "event"))


def _are_spaced_unlike(simulated: SideTables, real: SideTables) -> bool:
    """As readings every quarter of an hour are, beside hourly ones."""
    if not all(side.is_hourly and not side.layout.category for side in (simulated, real)):
        return False
    fewer, more = sorted(side.first.rows_a_period for side in (simulated, real))
    return more >= UNLIKE_SPACING * fewer


def _skips_hours(side: SideTables) -> bool:
    hours = np.flatnonzero(side.counts.any(axis=0))
    return len(hours) > 1 and bool(np.diff(hours).min() > 1)
