"""Whether a row's numbers are statistics of other rows, and how easily chance could make them so."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from analysis.tables.parsing.summaries.survey import Floats, Mask, Positions, Surveyed

MOST_COLUMNS = 40
LARGEST = 1e100  # some tools write infinity as the largest float
ROUGHLY = 0.03
_POWERS = 10.0 ** np.arange(13)


@dataclass(frozen=True)
class Match:
    """How one row stands to the rows that it may summarise."""

    compared: int = 0  # columns that could tell either way
    proving: int = 0  # of those, how many hold the sum, the mean or a measure of spread
    fitting: int = 0  # the same, with those that hold an extreme, the median or the count, as data often do
    chance: float = 1.0  # roughly, that a row of data would match so well
    chance_of_fit: float = 1.0  # the same, counting every column that fits
    sums: int = 0
    rough_sums: int = 0  # outsize, and within a little of the sum, as when figures are rounded or withheld
    has_outsize_sum: bool = False  # a sum far above any single row

    @property
    def holds(self) -> bool:
        return self.proving > 0 and 2 * self.fitting >= self.compared

    @property
    def is_complete(self) -> bool:
        return self.proving == self.compared > 0

    @property
    def fits(self) -> bool:
        return 2 * self.fitting > self.compared


class Figures:
    """The numbers of a table, without the columns that only count its rows."""

    def __init__(self, columns: list[Surveyed]) -> None:
        measures = []
        for column in columns:
            numbers = np.where(np.abs(column.numbers) < LARGEST, column.numbers, np.nan)
            if not column.counts_on.any() and np.count_nonzero(~np.isnan(numbers)) > 1:
                measures.append(numbers)
        rows = len(columns[0].cells)
        self.values = np.column_stack(measures[:MOST_COLUMNS]) if measures else np.empty((rows, 0))
        self.has_numbers: Mask = np.count_nonzero(~np.isnan(self.values), axis=1) > 0

    def of(self, rows: Positions) -> "Statistics":
        return Statistics(self.values[rows])


class Statistics:
    """Of some rows, column by column."""

    @np.errstate(all="ignore")
    def __init__(self, values: Floats) -> None:
        self.values = values
        self.count = np.count_nonzero(~np.isnan(values), axis=0)
        self.sum = np.nansum(values, axis=0)
        self.mean = self.sum / self.count
        self.sd = np.sqrt(np.nansum((values - self.mean) ** 2, axis=0) / (self.count - 1))
        self.lowest = np.fmin.reduce(values, axis=0, initial=np.inf)
        self.highest = np.fmax.reduce(values, axis=0, initial=-np.inf)
        self.step = _last_place(values[:50]).min(axis=0, initial=1.0)

    @cached_property
    def median(self) -> Floats:
        ordered, columns = np.sort(self.values, axis=0), np.arange(self.values.shape[1])
        return (ordered[(self.count - 1) // 2, columns] + ordered[self.count // 2, columns]) / 2

    @np.errstate(all="ignore")
    def match(self, row: Floats) -> Match:
        is_constant = (self.lowest == self.highest) & (row == self.lowest)
        compared = (self.count > 1) & ~np.isnan(row) & ~is_constant
        if not compared.any():
            return Match()
        own_step = _last_place(row)
        rounding = np.maximum(own_step / 2 * 1.001, 1e-9 * np.abs(row))
        # The rows may have been rounded after the summary was made. Counts never are.
        drift = np.where(self.step < 1, self.step / 2, 0)
        sum_slack = np.where(self.step < 1, rounding + drift * np.sqrt(self.count), 1e-9 * np.abs(row))
        is_sum = compared & (np.abs(self.sum - row) <= sum_slack)
        errors = np.where(is_sum, np.abs(self.sum - row), np.inf)
        population_sd = self.sd * np.sqrt(1 - 1 / self.count)
        is_unlike_data = (row != 0) & ((row < self.lowest) | (row > self.highest) | (own_step < self.step))
        spreads = (self.sd, population_sd, self.sd**2, self.sd / np.sqrt(self.count))
        for statistic in (self.mean, *spreads):
            error = np.abs(statistic - row)
            is_near = error <= rounding + drift / np.sqrt(self.count)
            if statistic is not self.mean:
                is_near &= is_unlike_data
            errors = np.where(compared & is_near, np.minimum(errors, error), errors)
        proving = np.isfinite(errors) & (row != 0)
        fitting = np.isfinite(errors) | (compared & (row == self.count))
        for statistic in (self.lowest, self.highest, self.median, *spreads):
            fitting |= compared & (np.abs(statistic - row) <= rounding)
        precision = np.maximum(np.minimum(own_step, self.step), 2 * np.where(proving, errors, 0))
        room = np.maximum(2.5 * self.sd, np.abs(row - self.mean))
        # In a skewed column small values crowd together, and so match more easily.
        room = np.where(self.lowest >= 0, np.minimum(room, 2.5 * np.abs(row)), room)
        chances = np.minimum(1, precision / room)
        outsize = is_sum & (self.count > 2) & (self.lowest >= 0) & (row > 1.5 * self.highest)
        chances = np.where(outsize, chances / 10, chances)
        towers = (row > 2 * self.highest) & (row >= 10 * self.step)
        is_rough_sum = towers & (np.abs(self.sum - row) <= ROUGHLY * row) & (self.count > 3)
        return Match(
            compared=int(compared.sum()),
            proving=int(proving.sum()),
            fitting=int(fitting.sum()),
            chance=float(chances[proving].prod()) * 4.0 ** int((compared & ~proving).sum().clip(max=3)),
            chance_of_fit=float(chances[fitting].prod()),
            sums=int(is_sum.sum()),
            rough_sums=int((compared & is_rough_sum).sum()),
            has_outsize_sum=bool((outsize & towers).any()),
        )

    def could_average_to(self, row: Floats) -> bool:
        """Whether the row has fractions and lies within the others, as a weighted average would."""
        has_fractions = bool((_last_place(row) < 1).any())
        return has_fractions and not ((self.count > 0) & ((row < self.lowest) | (row > self.highest))).any()


def _last_place(values: Floats) -> Floats:
    """What the last digit of each is worth: 0.01 for 3.25, and 1 for a whole number or a blank."""
    scaled = np.nan_to_num(values)[..., None] * _POWERS
    is_whole = np.abs(scaled - scaled.round()) <= 1e-14 * np.abs(scaled)
    is_whole[..., -1] = True
    return 1 / _POWERS[is_whole.argmax(axis=-1)]
