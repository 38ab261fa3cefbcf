"""Signs that the periods are not the ones intended. They change no figure."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from analysis.explain.wording import count, listed
from analysis.notes import Note, NoteKind
from analysis.tables.shaping.grouping import BY_TIME, Grouped
from analysis.tables.shaping.places import Grid
from analysis.tables.shaping.rows import Mask

ONE_DAY = np.timedelta64(1, "D")


def cautions_on(grouped: Grouped, grid: Grid, *, is_part: bool) -> Iterator[str]:
    grouping = grouped.grouping
    if grouping.by != "row":
        made = count(grouped.size, "period")
        if len(grid.runs) > 1 and len(grid.periods) > 1:
            made += f", in {len(grid.runs):,} runs"
        yield f"Grouped {count(len(grouped.rows), 'row')} into {made}."
        yield from _pooled_files(grouped)
    if not is_part:
        yield from _missing_days(grouped, grid)
    yield from _unequal_runs(grid)
    if grouping.empty_days:
        if empty := grouped.size - len(pd.unique(grouped.codes)):
            yield Note(
                f"{empty:,} of {count(grouped.size, 'day')} have no rows, and count as 0.", NoteKind.GAPS
            )
    elif grouping.by in BY_TIME:
        yield from _thin_periods(grouped)


def _pooled_files(grouped: Grouped) -> Iterator[str]:
    files = len(grouped.rows.files)
    if files == 1:
        return
    pairs = pd.unique(grouped.codes * files + grouped.rows.file_codes())
    if pooled := int((np.bincount(pairs // files) > 1).sum()):
        advice = (
            ""
            if grouped.grouping.one_run
            else " If each file is a replication, keep the files apart (each_file)."
        )
        yield f"Rows from several files were pooled in {count(pooled, 'period')}.{advice}"


def _missing_days(grouped: Grouped, grid: Grid) -> Iterator[str]:
    """Days that no run has. Those that only some runs lack make the runs unequal."""
    by_day = grouped.grouping.by == "day"
    if grid.dates is not None:
        days = grid.dates.astype("datetime64[D]")
        if (days != grid.dates).any():
            return
    elif by_day and all(label.lstrip("-").isdecimal() for label in grid.periods):
        days = np.array(grid.periods, dtype=np.int64)
    else:
        return
    steps = np.diff(days).astype(np.int64)
    # Dates that are seldom a day apart are weeks, months or a sample of days, and lack nothing.
    is_daily = by_day or 2 * (steps == 1).sum() > len(steps)
    if not is_daily or (steps == 1).all():
        return
    steps[~_spanned_by_a_run(grid)] = 1
    if missing := int((steps - 1).sum()):
        first = days[int((steps > 1).argmax())] + ONE_DAY
        working_days = grid.dates is not None and np.busday_count(days[0], days[-1] + ONE_DAY) == len(days)
        only_weekends = working_days and np.is_busday(days).all()
        yield Note(
            f"No rows fall on {count(missing, 'day')} between the first and the last (first: {first}). "
            "Such a day makes no period, so it is not counted as zero.",
            NoteKind.GENERAL if only_weekends else NoteKind.GAPS,
        )


def _spanned_by_a_run(grid: Grid) -> Mask:
    """For each step from one period to the next: whether some run has periods on both sides of it."""
    spanned = np.zeros(len(grid.periods) - 1, dtype=bool)
    spans = pd.Series(grid.columns, copy=False).groupby(grid.rows)
    for first, last in set(zip(spans.min(), spans.max(), strict=True)):
        spanned[first:last] = True
    return spanned


def _unequal_runs(grid: Grid) -> Iterator[str]:
    if len(grid.rows) == len(grid.runs) * len(grid.periods):
        return
    lengths = np.bincount(grid.rows)
    shortest, longest = int(lengths.min()), int(lengths.max())
    if shortest == longest:
        fact = f"The runs do not cover the same periods: each has {longest:,} of the {len(grid.periods):,}."
    else:
        run = grid.runs[int(lengths.argmin())]
        fact = (
            f'The runs are of unequal length: run "{run}" has {count(shortest, "period")}, '
            f"and the longest {longest:,}."
        )
        if (short := int((lengths < longest).sum())) > 1:
            fact += f" {short:,} of the {len(lengths):,} fall short."
    yield Note(
        f"{fact} A period that a run lacks is left blank, not counted as zero. "
        "If a run stops when nothing is left to happen, add its remaining periods to the file.",
        NoteKind.GAPS,
    )


def _thin_periods(grouped: Grouped) -> Iterator[str]:
    sizes = np.bincount(grouped.codes)
    few = np.flatnonzero(sizes < np.median(sizes) / 4).tolist()
    if thin := [f'"{grouped.places.key(place)}"' for place in few]:
        text = f"Under a quarter of the usual number of rows, so perhaps incomplete: {listed(thin)}."
        yield Note(text, NoteKind.GAPS)
