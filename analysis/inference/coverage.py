"""Making both sides' periods cover the same stretch. A total over some of a day's hours is no day's total."""

from collections.abc import Iterator

import numpy as np
from msgspec.structs import replace

from analysis.inference.side_tables import HOURS_IN_A_DAY, SideTables, are_spaced_unlike
from analysis.inference.study import InferredStudy, Layout
from analysis.tables.recipe import Breakdown, Definition

RARE = 3  # events on a day that has any. With so few, an empty day is chance and not a closure


def with_whole_periods(study: InferredStudy, simulated: SideTables, real: SideTables) -> InferredStudy:
    """Totals skip periods that have blanks, rare events get their zeros, and hours meet their like."""
    measures = tuple(
        replace(each, simulated=_if_complete(each.simulated, simulated), real=_if_complete(each.real, real))
        for each in study.measures
    )
    charts = tuple(
        replace(each, simulated=_by_start(each.simulated, simulated), real=_by_start(each.real, real))
        for each in study.charts
    )
    if are_spaced_unlike(simulated, real) and (_skips_hours(simulated) or _skips_hours(real)):
        charts = tuple(chart for chart in charts if chart.real.by != "hour")
    study = replace(study, measures=measures, charts=charts)
    if _counts_rare_events(study, simulated, real):
        study = replace(study, simulated=_with_empty_days(study.simulated), real=_with_empty_days(study.real))
    return study


def hours_sentences(study: InferredStudy, simulated: SideTables, real: SideTables) -> Iterator[str]:
    for side in simulated, real:
        if any(chart.real.by == "hour" for chart in study.charts) and _names_hours_by_their_end(side):
            yield f'In the {side.name}, "{side.layout.hour}" runs from 1 to 24, so 1 is the hour from 00:00.'


def spacing_doubts(study: InferredStudy, simulated: SideTables, real: SideTables) -> Iterator[str]:
    if are_spaced_unlike(simulated, real):
        yield (
            f"A {study.noun} has about {simulated.first.rows_a_period:.0f} rows in the model and "
            f"{real.first.rows_a_period:.0f} in the real data. Check that amounts are summed, "
            "and levels averaged."
        )


def _if_complete(definition: Definition, side: SideTables) -> Definition:
    is_a_total = definition.statistic == "sum" and side.layout.rows == "part"
    return replace(definition, complete=is_a_total and side.cells(definition.column).hasnans)


def _names_hours_by_their_end(side: SideTables) -> bool:
    """As meters and weather files do."""
    if not side.is_hourly or side.layout.grouping.clock_unit:
        return False
    hours = side.cells(side.layout.hour)
    return hours.dtype.kind == "f" and set(hours.dropna().unique()) == set(range(1, HOURS_IN_A_DAY + 1))


def _by_start(breakdown: Breakdown, side: SideTables) -> Breakdown:
    if breakdown.by != "hour" or not _names_hours_by_their_end(side):
        return breakdown
    return replace(breakdown, rename={str(hour + 1): f"{hour:02}:00" for hour in range(HOURS_IN_A_DAY)})


def _skips_hours(side: SideTables) -> bool:
    hours = np.flatnonzero(side.counts.any(axis=0))
    return len(hours) > 1 and bool(np.diff(hours).min() > 1)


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
