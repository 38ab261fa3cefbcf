"""Where each value belongs: its run and its period. Held as arrays, so a million of them cost little."""

import re
from dataclasses import dataclass
from functools import cached_property
from itertools import compress

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from analysis.errors import InputError
from analysis.tables.run_keys import DATE, JOINT, joined_key
from analysis.tables.shaping.order import natural
from analysis.tables.shaping.rows import Codes, Floats, Labelled, Mask

MAX_FIGURES = 50_000_000
_FIGURES = re.compile(r"[-+.: \d]+")


@dataclass(frozen=True, eq=False)
class Places:
    """One entry for each period of each run. The label "" stands for the only run, or the only period."""

    runs: Labelled
    periods: Labelled

    def __len__(self) -> int:
        return len(self.runs.codes)

    def key(self, place: int) -> str:
        run, period = self.runs.codes[place], self.periods.codes[place]
        return joined_key(self.runs.labels[run], self.periods.labels[period])

    @cached_property
    def keys(self) -> list[str]:
        return list(map(joined_key, self.runs.texts(), self.periods.texts()))

    @property
    def keys_may_clash(self) -> bool:
        """As "a / b" and "c" would with "a" and "b / c"."""
        return all(any(JOINT in label for label in part.labels) for part in (self.runs, self.periods))

    def where(self, keep: Mask) -> "Places":
        runs, periods = self.runs, self.periods
        return Places(Labelled(runs.codes[keep], runs.labels), Labelled(periods.codes[keep], periods.labels))


class Grid:
    """The places set out with a row for each run and a column for each period, in time order."""

    def __init__(self, places: Places, name: str) -> None:
        self._name = name
        runs = places.runs.relabelled(sorted(_used(places.runs), key=natural))
        periods = places.periods.relabelled(_in_time_order(places.periods))
        self.runs, self.periods = runs.labels, periods.labels
        self.rows, self.columns = runs.codes, periods.codes

    def spread(self, values: Floats) -> Floats:
        """From one value (or one row of values) for each place to runs by periods, with NaN for gaps."""
        shape = (len(self.runs), len(self.periods), *values.shape[1:])
        if np.prod(shape) > MAX_FIGURES:
            raise InputError(
                f"{self._name} has {len(self.runs):,} runs and {len(self.periods):,} different periods, "
                "which is too many to compare. Group the rows into longer periods that the runs share."
            )
        grid = np.full(shape, np.nan)
        grid[self.rows, self.columns] = values
        return grid

    def by_period(self, texts: Labelled) -> list[str]:
        """One label for each period. Where runs disagree it is blank: it describes no period as a whole."""
        known = texts.codes >= 0
        columns, codes = self.columns[known], texts.codes[known]
        chosen = np.full(len(self.periods), -1, dtype=np.intp)
        chosen[columns] = codes
        chosen[columns[chosen[columns] != codes]] = -1
        return Labelled(chosen, texts.labels).texts()

    @cached_property
    def dates(self) -> NDArray[np.datetime64] | None:
        if not all(DATE.fullmatch(label) for label in self.periods):
            return None
        try:
            return np.array(self.periods, dtype="datetime64[us]").astype("datetime64[s]")
        except ValueError:  # such as 2025-26, a financial year
            return None


def positions_within(runs: Codes) -> Codes:
    """Each row's position among the rows of its own run, from 0."""
    return np.asarray(pd.Series(runs, copy=False).groupby(runs).cumcount(), dtype=np.intp)


def _used(part: Labelled) -> list[str]:
    occurs = np.zeros(len(part.labels), dtype=bool)
    occurs[part.codes] = True
    return list(compress(part.labels, occurs.tolist()))


def _in_time_order(periods: Labelled) -> list[str]:
    """Keys that differ only in their numbers are sorted. Others, such as months' names, keep their order."""
    labels = _used(periods)
    if len({_FIGURES.sub("", label.rpartition(JOINT)[2]) for label in labels}) == 1:
        return sorted(labels, key=natural)
    return [periods.labels[code] for code in pd.unique(periods.codes).tolist()]
