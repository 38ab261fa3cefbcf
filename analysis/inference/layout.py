"""How each side's rows stand to runs and periods."""

from collections.abc import Sequence

import pandas as pd
from msgspec.structs import replace

from analysis.errors import InputError
from analysis.inference import clocks, keys, names
from analysis.inference.overrules import NOTHING_SAID, Length, Overrules, SideOverrules
from analysis.inference.periods import event_clock, is_index, outer_columns, period_column, period_noun
from analysis.inference.runs import with_runs
from analysis.inference.study import Layout
from analysis.tables.recipe import Grouping
from analysis.tables.run_keys import is_run_name
from analysis.tables.shaping.hours import hour_named
from analysis.tables.shaping.units import TIME_UNITS
from analysis.tables.table import Column, Table

MOST_PARTS = 100  # of a period. A column with more values than this names events
FEW_REPEATS = 0.1  # a key that repeats more seldom than this is a slip, which shaping will point to
FEWEST_DAYS = 3  # with fewer, the hours of a series are its periods
MINUTES_IN_A_DAY = 1440
SLOT_MINUTES = (5, 10, 15, 20, 30, 60, 120)


def find_layouts(
    simulated: Sequence[Table],
    real: Sequence[Table],
    period: str = "",
    run: str = "",
    said: Overrules = NOTHING_SAID,
) -> tuple[Layout, Layout]:
    """Simulated, then real. `period` may name the column of either side, or of both."""
    ours, theirs = simulated[0], real[0]
    if period and not keys.named_in(ours, period) and not keys.named_in(theirs, period):
        theirs.column(period)  # raises, with the names that there are
    model_period = _period_of(ours, theirs, period, run, said.simulated)
    real_period = _period_of(theirs, ours, period, "", said.real)
    if said.length:
        by_moment = said.length == "value"
    else:
        by_moment = _moments_are_periods(theirs, real_period, was_named=bool(period))
    model = _grouping(ours, model_period, by_moment)
    if said.runs:
        model = replace(model, each_file=said.runs == "files", one_run=said.runs == "one")
    else:
        model = with_runs(model, simulated, theirs, run)
    real_layout = _divided(theirs, _grouping(theirs, real_period, by_moment), said.real.hour)
    model_layout = _divided(ours, model, said.simulated.hour)
    if said.clock_unit:
        model_layout = _by_clock(ours, model, _clock_of(ours, said.simulated, model), said.clock_unit)
    elif said.simulated.period != "":
        model_layout = _fitted_to(real_layout, model_layout, ours)
        model_layout = _spread_over_days(model_layout, ours, model, clocks.rows_a_day(theirs, real_layout))
    if model_layout.grouping.clock_unit:
        grouping = model_layout.grouping
        start = said.clock_start or clocks.start_of_clock(ours, grouping, theirs, real_layout.hour)
        model_layout = replace(model_layout, grouping=replace(grouping, clock_start=start))
    if not period and said.real.period != "":
        real_layout = _fitted_to(model_layout, real_layout, theirs)
    return (
        _as_said(_with_columns(model_layout, ours), ours, said.simulated, said.length),
        _as_said(_with_columns(real_layout, theirs), theirs, said.real, said.length),
    )


def _period_of(table: Table, other: Table, period: str, run: str, said: SideOverrules) -> str:
    if said.period is not None:
        return said.period and table.column(said.period).name
    found = (period and keys.named_in(table, period)) or period_column(table, other)
    return "" if run and found == keys.named_in(table, run) else found


def _as_said(layout: Layout, table: Table, said: SideOverrules, length: Length | None) -> Layout:
    if said.hour is not None:
        layout = replace(layout, hour=said.hour)
    if length is None or length == "value" or length == layout.noun:
        return layout
    grouping = layout.grouping
    is_dated = bool(grouping.column) and table.column(grouping.column).kind == "datetime"
    if not is_dated and not grouping.clock_unit:
        raise InputError(f"The periods of {table.file_name} are not dates, so they cannot be made {length}s.")
    rows = "part" if layout.rows == "period" else layout.rows
    return replace(layout, grouping=replace(grouping, by=length), rows=rows, noun=length)


def _moments_are_periods(table: Table, name: str, was_named: bool) -> bool:
    """Evenly spaced times within a day or two, or ones that the modeller named as the periods."""
    if not name or table.column(name).kind != "datetime":
        return False
    times = keys.sample_of(table)[name]
    if keys.are_whole_days(times) or not keys.usual_step(times) or not times.is_unique:
        return False
    return was_named or times.dt.floor("D").nunique() < FEWEST_DAYS


def _grouping(table: Table, name: str, by_moment: bool) -> Grouping:
    if not name:
        return Grouping(consecutive=True) if event_clock(table) else Grouping()  # one wait leads to the next
    has_times = table.column(name).kind == "datetime" and not keys.are_whole_days(keys.sample_of(table)[name])
    if has_times and not by_moment:
        return Grouping(by="day", column=name)
    return Grouping(column=name, within=outer_columns(table, name))


def _divided(table: Table, grouping: Grouping, said_hour: str | None = None) -> Layout:
    """Finds out whether a period has several rows, and what tells them apart."""
    name = grouping.column
    if not name:
        return Layout(grouping)
    sample, is_dated = keys.sample_of(table), table.column(name).kind == "datetime"
    periods = sample[name].dt.floor("D") if grouping.by == "day" else sample[name]
    place = [*(sample[each] for each in (grouping.run, *grouping.within) if each), periods]
    noun = "day" if grouping.by == "day" else period_noun(table, name)
    if keys.share_repeated(place) < FEW_REPEATS and not (grouping.by == "day" and _is_a_log(table, name)):
        is_moment = is_dated and grouping.by == "row" and not keys.are_whole_days(periods)
        return Layout(grouping, "period", "step" if is_moment else noun)
    hour = said_hour or (name if grouping.by == "day" else _hour_column(table, grouping))
    if grouping.by == "row":
        grouping = replace(grouping, by="day" if is_dated and noun == "day" else "column")
    if hour and _is_a_log(table, hour):
        return Layout(grouping, "event", noun, hour)
    place += [sample[hour]] if hour else []
    if keys.share_repeated(place) < FEW_REPEATS:
        return Layout(grouping, "part", noun, hour)
    category = _dividing_column(table, grouping, place)
    return Layout(grouping, "part" if category else "event", noun, hour, category)


def _is_a_log(table: Table, name: str) -> bool:
    """Events fall at any time of day. Readings and hourly totals keep to a few."""
    cells = keys.sample_of(table)[name].dropna()
    if cells.dtype.kind == "M":
        cells = cells - cells.dt.floor("D")
    return cells.nunique() > min(len(cells) / 2, MOST_PARTS) and not keys.usual_step(
        keys.sample_of(table)[name]
    )


def _hour_column(table: Table, grouping: Grouping) -> str:
    for column in table.columns:
        if column.name in (grouping.column, grouping.run) or column.question:
            continue
        cells = keys.sample_of(table)[column.name].dropna()
        if cells.nunique() > 1 and _holds_hours(column, cells):
            return column.name
    return ""


def _holds_hours(column: Column, cells: pd.Series) -> bool:
    if column.kind == "datetime":
        return not keys.are_whole_days(cells)
    if column.kind == "text":
        return all(hour_named(label) is not None for label in cells.unique())
    if column.unit == "min":  # as the reader gives a time of day
        is_named = names.names_an_hour(column.name) or names.names_an_event_time(column.name)
        # In any language, slots come round again and again in the same order.
        are_slots = keys.usual_step(cells) in SLOT_MINUTES and keys.mostly_rises(cells)
        is_within_a_day = cells.between(0, MINUTES_IN_A_DAY).all() and cells.max() > MINUTES_IN_A_DAY / 4
        return bool((is_named or are_slots) and is_within_a_day)
    if not names.names_an_hour(column.name) or "time" in names.words_in(column.name):
        return False
    return bool(cells.isin(range(25)).all() or cells.isin(range(0, 2500, 100)).all())


def _dividing_column(table: Table, grouping: Grouping, place: list[pd.Series]) -> str:
    """A label, such as the ward, that a period has once each."""
    sample = keys.sample_of(table)
    for column in table.columns:
        cells = sample[column.name]
        is_label = column.kind == "text" or (column.kind == "number" and not (cells % 1 > 0).any())
        if not is_label or column.question or column.name in (grouping.column, grouping.run):
            continue
        labels, sizes = cells.nunique(), keys.group_sizes(place)
        is_in_most_periods = 1 < labels <= min(MOST_PARTS, 1.5 * sizes.mean())
        if is_in_most_periods and keys.share_repeated([*place, cells]) == 0:
            return column.name
    return ""


def _fitted_to(other: Layout, layout: Layout, table: Table) -> Layout:
    """Where the other side has days, hours or events that have no date are gathered into days too."""
    grouping = layout.grouping
    if other.noun != "day":
        return layout
    each_run = replace(grouping, by="column" if grouping.run else "file", column="", consecutive=None)
    has_runs = bool(grouping.run or grouping.each_file)
    if layout.noun == "hour":
        hours = keys.sample_of(table)[grouping.column]
        if hours.dtype.kind == "f" and not table.column(grouping.column).unit and hours.max() > 24:
            return Layout(replace(grouping, by="day", clock_unit="h"), "part", "day", grouping.column)
        return Layout(each_run, "part", "day", grouping.column) if has_runs else layout
    if grouping.column and layout.noun != "step":
        return layout
    clock = event_clock(table)
    unit = clock and (table.column(clock).unit or names.unit_in(clock))
    if unit in TIME_UNITS:
        return _by_clock(table, grouping, clock, unit)
    is_a_log = other.rows == "event" or clock or any(map(names.names_an_identifier, table.frame.columns))
    if has_runs and is_a_log and not grouping.column and _has_several_rows_a_run(table, grouping):
        return Layout(each_run, "event", "day")
    return layout


def _by_clock(table: Table, grouping: Grouping, clock: str, unit: str) -> Layout:
    by_day = replace(grouping, by="day", column=clock, clock_unit=unit, consecutive=None)
    return Layout(by_day, "event" if _is_a_log(table, clock) else "part", "day", clock)


def _spread_over_days(layout: Layout, table: Table, grouping: Grouping, real_rows_a_day: float) -> Layout:
    """Where a log's clock names no unit, the real log's rows a day may tell it."""
    if not real_rows_a_day or layout.grouping.clock_unit:
        return layout
    if grouping.column and (layout.rows != "period" or layout.noun not in ("step", "period")):
        return layout
    clock = grouping.column or clocks.clock_column(table, grouping)
    if not clock or table.column(clock).kind != "number":
        return layout
    if grouping.column and keys.usual_step(keys.sample_of(table)[clock]):
        return layout  # readings at set moments
    named = table.column(clock).unit or names.unit_in(clock)
    if named in TIME_UNITS:
        return _by_clock(table, grouping, clock, named)
    unit = clocks.fitting_unit(table, grouping, clock, real_rows_a_day)
    if not unit:
        return layout
    # Its rows are events even where every run replays the same arrivals.
    return replace(_by_clock(table, grouping, clock, unit), rows="event", unit_is_guess=True)


def _clock_of(table: Table, said: SideOverrules, grouping: Grouping) -> str:
    clock = said.period or event_clock(table) or grouping.column or clocks.clock_column(table, grouping)
    if not clock or table.column(clock).kind != "number":
        raise InputError(f"Choose the column of numbers that is the clock of {table.file_name}.")
    return clock


def _has_several_rows_a_run(table: Table, grouping: Grouping) -> bool:
    sample = keys.sample_of(table)
    return keys.share_repeated([sample[grouping.run]]) > 0.5 if grouping.run else len(sample) > 1


def _with_columns(layout: Layout, table: Table) -> Layout:
    """The numeric columns, less the run, the period, the hour, clocks and any index."""
    used = layout.key_columns
    is_a_log = bool(event_clock(table))
    columns = []
    if layout.rows == "event":
        used |= {column.name for column in table.columns if names.names_an_entity(column.name)}
    for column in table.columns:
        if column.kind == "number" and column.name not in used and _is_measured(table, column.name, is_a_log):
            columns.append(column.name)
    return replace(layout, columns=tuple(columns))


def _is_measured(table: Table, name: str, is_a_log: bool) -> bool:
    cells = keys.sample_of(table)[name]
    if is_run_name(name) or is_index(table, name) or names.names_an_identifier(name):
        return False
    if names.names_a_scenario(name) or "weekday" in names.words_in(name):
        return False
    if not names.names_a_quantity(name) and (keys.counts_up(cells) or keys.numbers_the_rows(cells)):
        return False
    step = names.time_step_in(name)
    if step not in ("", "time"):
        return False
    if is_a_log and (step or names.names_an_event_time(name)) and keys.mostly_rises(cells):
        return False
    return table.frame[name].first_valid_index() is not None
