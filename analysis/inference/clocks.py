"""A log whose clock is a plain number: which column it is, what it counts in, and when it reads zero."""

import math

import pandas as pd

from analysis.inference import keys, names
from analysis.inference.periods import event_clock
from analysis.inference.study import Layout
from analysis.tables.recipe import Grouping
from analysis.tables.table import Table

IN_A_DAY = {"ms": 86_400_000, "s": 86_400, "min": 1440, "h": 24, "day": 1}
MIDNIGHT = "00:00"
# Rows a day agree within this factor. Units are at least 24 times apart, so no two can both agree.
AGREEING = 3
ONE_DAY = 1.5  # a run with no more than this many real days' rows is a day, whatever its clock counts
FEWEST_TO_RISE = 20  # fewer numbers than this may rise by chance


def clock_column(table: Table, grouping: Grouping) -> str:
    """One that is named for time, or else the only one that rises all through each run. Else ""."""
    if named := event_clock(table):
        return named
    sample, rising = keys.sample_of(table), []
    for column in table.columns:
        name, cells = column.name, sample[column.name]
        if column.kind != "number" or name == grouping.run or cells.nunique() < FEWEST_TO_RISE:
            continue
        if names.names_an_identifier(name) or names.quantity_in(name) == "total":
            continue
        steps = cells.groupby(_runs(sample, grouping)).diff().dropna()
        if len(steps) and (steps >= 0).all() and not keys.usual_step(cells):
            rising.append(name)
    return rising[0] if len(rising) == 1 else ""


def days_of(cells: pd.Series, clock_unit: str) -> pd.Series:
    """The day of each timestamp or reading of a clock. Any other key stays as it is."""
    if cells.dtype.kind == "M":
        return cells.dt.floor("D")
    return cells // IN_A_DAY.get(clock_unit, 1 / 7) if clock_unit else cells


def rows_a_day(table: Table, layout: Layout) -> float:
    """In a log by days. It is 0 for any other table."""
    grouping = layout.grouping
    if layout.rows != "event" or layout.noun != "day" or not grouping.column:
        return 0.0
    days = days_of(table.frame[grouping.column], grouping.clock_unit)
    outer = [table.frame[name] for name in grouping.within]
    sizes = keys.group_sizes([_runs(table.frame, grouping), *outer, days])
    return float(sizes.mean()) if len(sizes) else 0.0


def rows_a_run(table: Table, grouping: Grouping) -> float:
    return len(table.frame) / max(1, _runs(table.frame, grouping).nunique())


def fitting_unit(table: Table, grouping: Grouping, clock: str, wanted: float) -> str:
    """The unit that spreads the runs over days of about `wanted` rows. "" if none does, or none need."""
    if not wanted or rows_a_run(table, grouping) <= ONE_DAY * wanted:
        return ""
    by_run = table.frame[clock].groupby(_runs(table.frame, grouping))
    first, last, rows = by_run.min().dropna(), by_run.max().dropna(), by_run.count().sum()
    misfits = {}
    for unit, day in IN_A_DAY.items():
        days = (last // day - first // day + 1).sum()
        if days > len(first):
            misfits[unit] = abs(math.log(rows / days / wanted))
    best = min(misfits, key=lambda unit: misfits[unit], default="")
    misfit_as_one_day = math.log(rows_a_run(table, grouping) / wanted)
    return best if best and misfits[best] < min(math.log(AGREEING), misfit_as_one_day) else ""


def start_of_clock(table: Table, grouping: Grouping, real: Table, real_hour: str) -> str:
    """Midnight, unless the model's days begin at zero and the real ones at an opening time."""
    if not real_hour or real.column(real_hour).kind != "datetime" or grouping.clock_unit not in IN_A_DAY:
        return MIDNIGHT
    ours = keys.sample_of(table)[grouping.column] / IN_A_DAY[grouping.clock_unit] % 1 * 24
    times = keys.sample_of(real)[real_hour]
    theirs = (times - times.dt.floor("D")).dt.total_seconds() / 3600
    our_opening = ours.quantile(0.02)
    later_by = theirs.quantile(0.02) - our_opening
    if not (our_opening < 1 and later_by >= 2 and ours.max() + later_by < 24):
        return MIDNIGHT
    hours, halves = divmod(round(2 * later_by), 2)
    return f"{hours:02}:{30 * halves:02}"


def unlike_days(simulated: Table, layout: Layout, real: Table, real_layout: Layout) -> str:
    """What was found, if the model's log has no days and what stands for one is far from a real day."""
    wanted, grouping = rows_a_day(real, real_layout), layout.grouping
    if not wanted or grouping.column:
        return ""
    if layout.rows == "event":
        rows = rows_a_run(simulated, grouping)
        if 1 / AGREEING < rows / wanted < AGREEING:
            return ""
        found = f"A run of the model has about {rows:,.0f} rows, so it is hardly one day"
    elif clock := event_clock(simulated):
        found = f'The model has a row for each "{clock}", and nothing says which rows make a day'
    else:
        return ""
    return f"{found}: a real day has about {wanted:,.0f} rows."


def _runs(frame: pd.DataFrame, grouping: Grouping) -> pd.Series:
    return frame[grouping.run] if grouping.run else pd.Series(0, index=frame.index)
