"""The page's rows as the measures and charts of an inferred study."""

from typing import cast

from msgspec.structs import replace

from analysis.errors import InputError
from analysis.inference import keys
from analysis.inference.measures import Side, choose_measure, count_of_rows, free_key
from analysis.inference.study import ChartChoice, InferredStudy, MeasureChoice
from analysis.inference.tolerances import written_tolerance
from analysis.models.fields import NAME_LENGTH
from analysis.tables.recipe import Breakdown, Definition, Statistic
from analysis.tables.shaping.units import TIME_UNITS
from simval_site.quick_start.answers import BY_CATEGORY, BY_COLUMNS, BY_HOUR, ChartRow, MeasureRow
from simval_site.quick_start.gaps import USUAL_UNIT, columns_behind
from simval_site.quick_start.suggesting import filled_in

PERCENTILE = 90


def measure_of(
    row: MeasureRow, simulated: Side, real: Side, keys_in_use: set[str]
) -> tuple[MeasureRow, MeasureChoice]:
    """The row with its blanks filled in, and the measure that it describes."""
    if row.summary == "count":
        guess = count_of_rows(keys_in_use)
    else:
        guess = _guess(row, simulated, real, keys_in_use)
    row = filled_in(row, guess)
    ours = _definition(row, simulated, row.simulated, row.simulated_weight)
    if row.simulated_unit and row.summary != "count":
        if not row.unit:
            raise InputError(f'Give "{row.label}" a unit, to which the model\'s column can be converted.')
        ours = replace(ours, from_unit=row.simulated_unit)
    theirs = _definition(row, real, row.real, row.real_weight)
    # A mean of whole numbers needs a decimal that their total does not.
    is_a_new_mean = theirs.statistic == "mean" != guess.real.statistic
    choice = replace(
        guess,
        label=row.label,
        simulated=ours,
        real=theirs,
        unit=row.unit,
        decimals=max(guess.decimals, int(is_a_new_mean)),
        tolerance=written_tolerance(row.tolerance, row.label) if row.tolerance else None,
        scope=row.scope,
    )
    return row, choice


def _guess(row: MeasureRow, simulated: Side, real: Side, keys_in_use: set[str]) -> MeasureChoice:
    ours, our_start = columns_behind(row.simulated, simulated.table.frame.columns)
    theirs, their_start = columns_behind(row.real, real.table.frame.columns)
    guess = choose_measure(simulated, real, ours, theirs, keys_in_use)
    if not (our_start or their_start):
        return guess
    # Timestamps give a time in any unit, so only the other side's column has a say.
    unit = guess.unit if guess.unit in TIME_UNITS and not their_start else USUAL_UNIT
    is_number = simulated.table.column(ours).kind == "number"
    from_unit = simulated.unit(ours) if is_number and simulated.unit(ours) in TIME_UNITS else ""
    if is_number and real.table.column(theirs).kind == "number" and their_start:
        unit = real.unit(theirs) or from_unit  # plain clocks are in no known unit unless they name one
    label = row.real if our_start and their_start else ours if their_start else theirs
    return replace(
        guess,
        key=free_key(label, keys_in_use),
        label=label,
        unit=unit,
        decimals=1,
        simulated=Definition(ours, "mean", from_unit=from_unit),
        real=Definition(theirs, "mean"),
    )


def _definition(row: MeasureRow, side: Side, choice: str, weight: str) -> Definition:
    column, since = columns_behind(choice, side.table.frame.columns)
    summarised = _summarised(row, side, column, weight)
    return replace(summarised, since=since) if summarised.column else summarised


def _summarised(row: MeasureRow, side: Side, column: str, weight: str) -> Definition:
    if side.layout.rows == "period":
        if row.summary == "count" and not column:
            raise InputError(
                f"{side.table.file_name} has one row for each period, so there are no rows to count. "
                f'Choose its column for "{row.label}".'
            )
        return Definition(column)
    if row.summary == "count":
        return Definition(statistic="count")
    if row.summary == "mean":
        return Definition(column, "mean", weight=weight, unweighted=not weight and side.layout.rows == "part")
    percentile = PERCENTILE if row.summary == "percentile" else None
    return Definition(column, cast(Statistic, row.summary), percentile=percentile)


def chart_of(
    row: ChartRow,
    measures: dict[int, MeasureChoice],
    inferred: InferredStudy,
    sides: tuple[Side, Side],
    keys_in_use: set[str],
) -> ChartChoice | None:
    """None if what it showed has gone. `sides` are the simulated and the real."""
    if row.by == BY_COLUMNS:
        family = next((chart for chart in inferred.charts if chart.key == row.family), None)
        return family and replace(
            family, key=free_key(family.key, keys_in_use), label=row.label or family.label
        )
    if row.measure is None or row.measure not in measures:
        return None
    measure, axis = measures[row.measure], row.by.removeprefix(BY_CATEGORY)
    ours, theirs = (_slots(row.by, side, measure.label) for side in sides)
    return ChartChoice(
        key=free_key(f"{measure.key}_by_{axis}", keys_in_use),
        label=row.label or f"{measure.label} by {axis}"[:NAME_LENGTH],
        simulated=replace(ours, value=measure.simulated),
        real=replace(theirs, value=measure.real),
        unit=measure.unit,
        decimals=0 if _shows_whole_cells(row, measure, sides[1]) else measure.decimals,
        axis_label=axis.capitalize()[:NAME_LENGTH],
        measure=measure.key,
    )


def _shows_whole_cells(row: ChartRow, measure: MeasureChoice, real: Side) -> bool:
    """Each real bar is one cell, and a whole number. A decimal would then give the model away."""
    layout = real.layout
    if row.by != BY_HOUR or layout.rows != "part" or layout.category or not measure.real.column:
        return False
    cells = real.values(measure.real.column)
    return len(cells) > 0 and not (cells % 1).any()


def _slots(by: str, side: Side, label: str) -> Breakdown:
    table, layout = side.table, side.layout
    if by != BY_HOUR:
        name = by.removeprefix(BY_CATEGORY)
        return Breakdown("category", column=table.column(keys.named_in(table, name) or name).name)
    if not layout.hour:
        raise InputError(
            f"No column of {table.file_name} is taken for the hour. "
            f'Choose one under “Change the periods, runs or hours”, or remove the chart of "{label}".'
        )
    column = table.column(layout.hour)
    is_a_clock = column.kind == "datetime" or bool(column.unit or layout.grouping.clock_unit)
    return Breakdown("hour", column=layout.hour, hour_labels=not is_a_clock)
