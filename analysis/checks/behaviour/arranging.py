"""From two datasets to the arrays that are compared."""

import calendar
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from analysis.checks.data import CheckData, DataByRole
from analysis.checks.matching import match
from analysis.checks.settings import MeasureSettings
from analysis.errors import InputError
from analysis.stats.behaviour.conditions import MOST_LEVELS, Context, Labels
from analysis.stats.behaviour.sides import Mask, Sides, Whole, without_blanks
from analysis.stats.samples import Floats

WEEKDAYS = np.array(list(calendar.day_name))
MONTHS = np.array(list(calendar.month_name)[1:])
THURSDAY = 3  # day 0 of numpy's calendar


@dataclass(frozen=True)
class Arranged:
    """One measure, ready to compare."""

    sides: Sides
    period_keys: list[str]  # of the real periods that were kept
    contexts: list[Context]
    blanks: int  # values left out for want of a value on either side
    blank_runs: int = 0


class Layout:
    """Which periods of each side are compared. It is the same for every measure and breakdown."""

    def __init__(self, data_by_role: DataByRole, matched: bool) -> None:
        self.simulated, self.real = data_by_role["simulated"], data_by_role.get("real")
        self.matched = matched and self.real is not None
        self.notes: tuple[str, ...] = ()
        self.problem = ""  # why no period could be matched
        self._simulated_columns: Whole | slice = slice(None)
        self._real_columns: Whole | slice = slice(None)
        if self.real and self.matched:
            try:
                found = match(self.simulated, self.real)
            except InputError as error:
                self.problem = str(error)
                return
            self.simulated, self.notes = found.simulated, found.notes
            self._real_columns = found.real_columns
            if not np.array_equal(found.simulated_columns, np.arange(len(self.simulated.period_keys))):
                self._simulated_columns = found.simulated_columns

    def measure(self, measure: MeasureSettings) -> Arranged:
        if not self.simulated.has(measure.key):
            raise InputError("The version's output has no values of this measure.")
        simulated = self.simulated.matrix(measure.key)
        if self.real and self.real.has(measure.key):
            return self._against_periods(simulated, self.real, measure.key)
        if measure.target is None:
            raise InputError(
                "There are no real values of this measure. Add real data, or give it a real figure."
            )
        sides = Sides(
            self._by_run(simulated, matched=False),
            np.array([measure.target]),
            runs_consecutive=self.simulated.consecutive,
            independent=self.real is not None and self.real.independent,
            real_is_constant=not measure.target_is_one_period,
        )
        return Arranged(without_blanks(sides)[0], [""], [], 0)

    def slots(self, key: str) -> dict[str, Sides]:
        """By label, with blanks left in. A label that one side lacks is blank there."""
        simulated_labels, simulated = self.simulated.breakdown(key)
        real_labels, real = self.real.breakdown(key) if self.real else ([], simulated)
        if not (self.real and simulated_labels and real_labels):
            side = "real data" if simulated_labels else "version's output"
            raise InputError(f"The {side} has no values of this breakdown.")
        by_label = {}
        for label in dict.fromkeys([*real_labels, *simulated_labels]):
            ours = _slot(simulated, simulated_labels, label, _is_a_count(self.simulated, key))
            theirs = _slot(real, real_labels, label, _is_a_count(self.real, key))
            by_label[label] = self._sides(ours, theirs, self.real)
        return by_label

    def _against_periods(self, simulated: Floats, real: CheckData, key: str) -> Arranged:
        with_blanks = self._sides(simulated, real.matrix(key), real)
        sides, kept = without_blanks(with_blanks)
        if self.matched and sides.consecutive and not with_blanks.complete:
            self._refuse_survivors()
        keys = np.array(real.period_keys)[self._real_columns][kept].tolist()
        contexts = self._contexts(real, kept, ~np.isnan(simulated))
        blanks = with_blanks.periods - sides.periods
        if not self.matched:
            blanks += len(self.simulated.keys) - sides.values.size if not with_blanks.complete else 0
        blank_runs = with_blanks.runs - sides.runs if len(self.simulated.runs) > 1 else 0
        return Arranged(sides, keys, contexts, blanks, blank_runs)

    def _refuse_survivors(self) -> None:
        """Runs that die out are part of the model. Without them, an epidemic's mean run is far too high."""
        compared = np.arange(len(self.simulated.period_keys))[self._simulated_columns]
        last = self.simulated.last_periods
        stopped = int((last < compared[len(compared) // 2]).sum())
        if stopped > max(1, len(last) / 3):
            raise InputError(
                f"{stopped:,} of the {len(last):,} runs stop before half way, so later periods would be "
                "judged on the others alone. Add their remaining periods, with 0 if nothing was left."
            )

    def _sides(self, simulated: Floats, observed: Floats, real: CheckData) -> Sides:
        if self.problem:
            raise InputError(self.problem)
        sides = Sides(
            self._by_run(simulated[:, self._simulated_columns], self.matched),
            observed[0, self._real_columns],
            matched=self.matched,
            consecutive=real.consecutive,
            runs_consecutive=self.simulated.consecutive,
            independent=real.independent,
        )
        weekdays = _weekdays(real)
        return sides if weekdays is None else replace(sides, weekdays=weekdays[self._real_columns])

    def _by_run(self, simulated: Floats, matched: bool) -> Floats:
        """Unmatched rows that do not follow each other in time are each a run of their own."""
        if len(simulated) == 1 and not matched and not self.simulated.consecutive:
            return simulated.reshape(-1, 1)
        return simulated

    def _contexts(self, real: CheckData, kept: Mask, filled: Mask) -> list[Context]:
        contexts = []
        for name in self._real_labels | self._simulated_labels:
            ours, theirs = self._simulated_labels.get(name), self._real_labels.get(name)
            if self.matched:
                if theirs is not None:
                    contexts.append(Context(name, theirs[self._real_columns][kept]))
            elif ours is not None and theirs is not None:
                contexts.append(Context(name, theirs[kept], np.broadcast_to(ours, filled.shape)[filled]))
        return contexts

    @cached_property
    def _real_labels(self) -> dict[str, Labels]:
        return _labels(self.real) if self.real else {}

    @cached_property
    def _simulated_labels(self) -> dict[str, Labels]:
        return {} if self.matched else _labels(self.simulated, split_numbers=False)


def _slot(numbers: Floats, labels: list[str], label: str, is_a_count: bool) -> Floats:
    if label in labels:
        return numbers[:, :, labels.index(label)]
    # A category that never came up was counted 0 times, in every period that there is.
    return np.where(is_a_count & ~np.isnan(numbers).all(axis=2), 0.0, np.nan)


def _is_a_count(data: CheckData, key: str) -> bool:
    breakdown = data.provenance.recipe.breakdowns.get(key)
    if breakdown is None or breakdown.by == "columns" or breakdown.labels:
        return False
    return breakdown.value.statistic == "count"


def _weekdays(data: CheckData) -> Whole | None:
    """Only when each period is a day."""
    if data.dates is None or data.dates.size < 2:
        return None
    days = data.dates.astype("datetime64[D]").astype(np.int64)
    return (days + THURSDAY) % 7 if np.diff(days).min() == 1 else None


def _labels(data: CheckData, *, split_numbers: bool = True) -> dict[str, Labels]:
    """The dataset's own context, and the weekday and month of its dates."""
    labels = {}
    for key in data.context_keys:
        texts = np.array(data.context(key))
        labels[key.replace("_", " ").capitalize()] = _high_or_low(texts) if split_numbers else texts
    has_weekday = any(each.part == "weekday" for each in data.provenance.recipe.context.values())
    weekdays = _weekdays(data)
    if weekdays is not None and not has_weekday:
        labels.setdefault("Weekday", WEEKDAYS[weekdays])
    if data.dates is not None:
        months = data.dates.astype("datetime64[M]").astype(np.int64)
        if np.unique(months).size < months.size:
            labels.setdefault("Month", MONTHS[months % 12])
    return labels


def _high_or_low(texts: Labels) -> Labels:
    """A figure with many values, such as the day's arrivals, is split at its median."""
    known = texts != ""
    if np.unique(texts[known]).size <= MOST_LEVELS // 2:
        return texts
    try:
        numbers = np.where(known, texts, "nan").astype(np.float64)
    except ValueError:
        return texts
    return np.where(known, np.where(numbers > np.nanmedian(numbers), "high", "low"), "")
