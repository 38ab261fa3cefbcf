"""What would make a verdict mislead, and only the modeller can settle.

Python and the command stop on these. In the browser a person reads them first, and results repeat them.
"""

import calendar
import math
from collections.abc import Iterator, Sequence

import numpy as np
import pandas as pd

from analysis.explain.wording import count, listed, percent
from analysis.inference import names
from analysis.inference.side_tables import HOURS_IN_A_DAY, SideTables, are_spaced_unlike
from analysis.inference.study import InferredStudy, MeasureChoice
from analysis.tables.shaping.rows import Floats, Mask

MANY_ABSENT = 0.05  # of the rows of the busy hours
CLEAR_OF_ZERO = 2.5  # standard deviations
BEYOND_CHANCE = 0.001
MANY_REPEATED = 0.01  # of the rows


def about_a_measure(
    study: InferredStudy, measure: MeasureChoice, simulated: SideTables, real: SideTables
) -> Iterator[str]:
    if simulated.is_hourly and real.is_hourly and measure.real.statistic == "sum":
        yield from _absent_hours(measure, simulated, real)
    is_filled = study.real.grouping.empty_days or study.simulated.grouping.empty_days
    if is_filled and {measure.real.statistic, measure.simulated.statistic} & {"count", "sum"}:
        for side in simulated, real:
            yield from _gap_in_a_log(measure, side)
        yield from unlike_weekdays(simulated, real)


def unsure_statistics(
    measures: Sequence[MeasureChoice], simulated: SideTables, real: SideTables
) -> Iterator[str]:
    """Taking whichever of the sum and the mean fits best would flatter the model."""
    if not are_spaced_unlike(simulated, real):
        return
    for measure in measures:
        name = measure.real.column
        if names.quantity_in(name) == names.quantity_in(measure.simulated.column) == "unknown":
            yield (
                f'The two sides\' rows are not spaced alike, so it matters whether "{name}" adds up. '
                f'Name it "total_{name}" if it does, or "mean_{name}" if it is a level.'
            )


def unlike_weekdays(simulated: SideTables, real: SideTables) -> Iterator[str]:
    """Such as a model of the whole week against a working week."""
    for side, other in (simulated, real), (real, simulated):
        ours, theirs = (np.bincount(each.days.day_of_week, minlength=7) for each in (side, other))
        lacking = (ours == 0) & (theirs > 1)
        if not (ours.any() and lacking.any()):
            continue
        # From a few scattered days, a weekday may be missing by chance.
        is_every_week = ours[ours > 0].min() > 1 and np.ptp(ours[ours > 0]) <= 1
        if is_every_week or (1 - lacking.mean()) ** ours.sum() < BEYOND_CHANCE:
            weekdays = listed([f"{calendar.day_name[int(day)]}s" for day in np.flatnonzero(lacking)])
            yield f"Only the {other.name} has {weekdays}. Keep the same days of the week on both sides."


def repeated_rows(side: SideTables) -> Iterator[str]:
    """Copies, as overlapping exports leave. Rows of a few coarse columns may be alike by chance."""
    first = side.tables[0].frame
    telling = [*side.layout.columns, *filter(names.names_an_identifier, first.columns)]
    # Events with nothing but a time to their name are alike whenever they coincide.
    if side.layout.rows == "period" or not any(first[name].nunique() > 1 for name in telling):
        return
    rows = pd.concat([table.frame for table in side.tables], ignore_index=True)
    is_a_copy = rows.duplicated()
    if (share := float(is_a_copy.mean())) < MANY_REPEATED:
        return
    distinct = rows[~is_a_copy]
    finest = str(distinct.nunique().idxmax())
    others = [name for name in distinct.columns if name != finest]
    by_chance = min(distinct.duplicated(subset).mean() for subset in filter(None, ([finest], others)))
    if by_chance < share / 5:
        yield (
            f"The {side.name} has {count(int(is_a_copy.sum()), 'row')} ({percent(share)}) that repeat an "
            "earlier one exactly. Remove the copies, or if they are separate cases, number the rows."
        )


def _gap_in_a_log(measure: MeasureChoice, side: SideTables) -> Iterator[str]:
    """A stretch with no events that is too long for chance may be one when nobody was counting."""
    if side.layout.rows != "event" or len(side.days) < 3:
        return
    steps = np.diff(side.days) // np.timedelta64(1, "D")
    longest = int(steps.argmax())
    chance_of_an_event = (len(steps) - 1) / (steps.sum() - steps[longest])
    empty = int(steps[longest]) - 1
    if empty > 7 and len(steps) * math.pow(1 - chance_of_an_event, empty) < BEYOND_CHANCE:
        yield (
            f"The {side.name} has no rows for {empty:,} days after {side.days[longest]:%Y-%m-%d}. "
            f'They may be zeros, or not recorded. Give "{measure.label}" as a table with a row for each '
            "recorded day, or give tolerances only to other measures."
        )


def _absent_hours(measure: MeasureChoice, simulated: SideTables, real: SideTables) -> Iterator[str]:
    """Many files have no row for an hour in which nothing happened, so only busy hours count."""
    sides = [(simulated, measure.simulated), (real, measure.real)]
    for (side, summed), (other, other_summed) in sides, sides[::-1]:
        counts = side.counts[1:-1]  # the first and the last period are often cut short
        if not len(counts):
            continue
        is_absent = counts < np.quantile(counts, 0.9, axis=0, method="lower")
        if not is_absent.any():
            continue
        busy = _busy_hours(np.where(is_absent | (counts == 0), np.nan, side.by_hour(summed)[1:-1]))
        if not busy.any() or (share := float(is_absent[:, busy].mean())) < MANY_ABSENT:
            continue
        other_totals = other.by_hour(other_summed)[:, busy]
        is_empty = (other_totals == 0) | (other.counts < other.counts.max(axis=0, initial=0))[:, busy]
        if is_empty.size and is_empty.mean() < share / 3:
            yield (
                f"The {side.name} has no row for {percent(share)} of its busy hours, so its totals of "
                f'"{summed.column}" may be too low. Add those rows: with 0 if there were none, or blank if '
                "the figure is unknown."
            )


def _busy_hours(totals: Floats) -> Mask:
    """The busier half of the hours that have rows, less those in which 0 would be no surprise."""
    means, is_clear = np.zeros(HOURS_IN_A_DAY), np.zeros(HOURS_IN_A_DAY, dtype=bool)
    for hour, column in enumerate(totals.T):
        if len(known := column[~np.isnan(column)]):
            means[hour], is_clear[hour] = known.mean(), known.mean() > CLEAR_OF_ZERO * known.std()
    return is_clear & (means >= np.median(means[means > 0])) if is_clear.any() else is_clear
