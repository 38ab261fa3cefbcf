"""Means of a level, such as a queue's length, that holds from its row until the next."""

import numpy as np
from numpy.typing import NDArray

from analysis.errors import InputError
from analysis.explain.wording import count
from analysis.tables.shaping.clock import DAY, HOUR, read_clock
from analysis.tables.shaping.grouping import BY_TIME, Grouped
from analysis.tables.shaping.rows import Codes, Floats, Mask, joined


def time_weighted_means(
    grouped: Grouped, clock: str, values: Floats, codes: Codes, size: int, notes: list[str]
) -> Floats:
    """Over the time from each group's first row to its last."""
    if grouped.rows.has_dates(clock):
        times: NDArray = joined([file.times(clock, steady=True) for file in grouped.rows]).view(np.int64)
    else:
        times = joined([file.numbers(clock) for file in grouped.rows])
    groups, starts, ends, levels = _spells(times, values, codes, _timed(grouped, clock, notes))
    lengths = (ends - starts).astype(np.float64)
    if codes is grouped.codes and grouped.grouping.by in BY_TIME:
        notes.append(
            f'Time-weighted means run from each period\'s first "{clock}" to its last. '
            "No level carries over from the period before."
        )
    return _ratio(np.bincount(groups, levels * lengths, size), np.bincount(groups, lengths, size))


def hourly_time_weighted_means(grouped: Grouped, clock: str, values: Floats, notes: list[str]) -> Floats:
    """For each period and hour of the day. A level that spans several hours counts in each."""
    ticks = read_clock(grouped.rows, clock, grouped.grouping).ticks
    periods, starts, ends, levels = _spells(ticks, values, grouped.codes, _timed(grouped, clock, notes))
    size = grouped.size
    means = np.empty((size, 24))
    for hour in range(24):
        lengths = (_time_in_hour(ends, hour) - _time_in_hour(starts, hour)).astype(np.float64)
        means[:, hour] = _ratio(
            np.bincount(periods, levels * lengths, size), np.bincount(periods, lengths, size)
        )
    return means


def _time_in_hour(ticks: NDArray, hour: int) -> NDArray:
    """How much of the time up to each tick fell in that hour of the day."""
    days, since_midnight = np.divmod(ticks, DAY)
    return days * HOUR + np.clip(since_midnight - hour * HOUR, 0, HOUR)


def _timed(grouped: Grouped, clock: str, notes: list[str]) -> Mask:
    timed = grouped.rows.present(clock)
    if not timed.any():
        raise InputError(f'{grouped.rows.name}, column "{clock}" is empty, and a clock is needed.')
    if blanks := int((~timed).sum()):
        notes.append(f'Time-weighted means leave out {count(blanks, "row")} where "{clock}" is blank.')
    return timed


def _spells(
    times: NDArray, values: Floats, codes: Codes, timed: Mask
) -> tuple[Codes, NDArray, NDArray, Floats]:
    """The group, start, end and level of each stretch between two rows. Rows that tie keep their order."""
    order = np.flatnonzero(timed & (codes >= 0) & ~np.isnan(values))
    order = order[np.lexsort((times[order], codes[order]))]
    same_group = codes[order[:-1]] == codes[order[1:]]
    this, following = order[:-1][same_group], order[1:][same_group]
    return codes[this], times[this], times[following], values[this]


def _ratio(areas: NDArray, lengths: NDArray) -> Floats:
    return np.divide(areas, lengths, out=np.full(len(areas), np.nan), where=lengths > 0)
