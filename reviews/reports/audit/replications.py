"""Runs of one period are expected to resemble each other, so the search for duplicates takes one of each."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

import msgspec

from analysis.explain.wording import count
from analysis.tables.recipe import PeriodData
from reviews.reports.audit.flags import Fault

FEWEST_FIGURES = 8  # distinct ones, for two equal runs to be no coincidence


def one_run_each(periods: Sequence[PeriodData]) -> list[PeriodData]:
    """Each period once, with the runs taking turns. Runs of a single period stand as periods themselves."""
    by_period = defaultdict(list)
    for period in periods:
        by_period[period.period].append(period)
    if len(by_period) == 1:
        return list(periods)
    return [runs[turn % len(runs)] for turn, runs in enumerate(by_period.values())]


def repeated_runs(periods: Sequence[PeriodData]) -> Iterator[Fault]:
    """Whole runs that are equal to the last digit. A deck that is not matched could draw both."""
    by_run = defaultdict(list)
    for period in periods:
        by_run[period.run].append(period)
    seen = set()
    repeats = 0
    for run in by_run.values():
        figures = {value for period in run for value in period.values.values()}
        content = msgspec.msgpack.encode([(period.values, period.series) for period in run])
        repeats += content in seen and len(run) > 1 and len(figures) >= FEWEST_FIGURES
        seen.add(content)
    if repeats:
        text = (
            f"{repeats:,} of {count(len(by_run), 'run')} would repeat another’s figures in every period. "
            "Look for a file loaded twice, or runs that share a seed."
        )
        yield Fault("duplicates-runs", text)
