"""A breakdown by hour or category, compared slot by slot."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from analysis.errors import InputError
from analysis.stats.behaviour.level import Level, judge_level
from analysis.stats.behaviour.sides import Sides, without_blanks
from analysis.stats.comparison.criteria import Criteria
from analysis.stats.comparison.range_test import Verdict
from analysis.stats.samples import Floats

FEWEST_VALUES = 3


@dataclass(frozen=True)
class Slot:
    name: str
    simulated_mean: float | None
    real_mean: float | None
    periods: int
    level: Level | None = None  # None when it could not be tested
    has_too_few: bool = False


@dataclass(frozen=True)
class Profile:
    slots: tuple[Slot, ...]
    criteria: Criteria

    @property
    def verdict(self) -> Verdict:
        """A slot that could not be tested bars a pass."""
        if self.failing:
            return "inadequate"
        passes = all(slot.level and slot.level.verdict == "adequate" for slot in self.slots)
        return "adequate" if passes else "inconclusive"

    @property
    def p_inadequate(self) -> float:
        least = min((slot.level.p_inadequate for slot in self.slots if slot.level), default=1.0)
        return min(1.0, least * len(self.slots))

    @property
    def failing(self) -> list[Slot]:
        """Those still inadequate when alpha is shared among the slots."""
        share = self.criteria.alpha / len(self.slots)
        return [slot for slot in self.slots if slot.level and slot.level.p_inadequate <= share]


def compare_profile(by_slot: Mapping[str, Sides], criteria: Criteria) -> Profile:
    """A slot that is blank or 0 throughout on both sides, as when a clinic is shut, is no part of it."""
    filled = {
        name: sides for name, sides in by_slot.items() if sides.values.size or not np.isnan(sides.real).all()
    }
    in_use = {name: sides for name, sides in filled.items() if not _is_shut(sides)} or filled
    slots = [_compare_slot(name, sides, criteria) for name, sides in in_use.items()]
    if not slots:
        raise InputError("Neither side has any values of it.")
    return Profile(tuple(slots), criteria)


def _is_shut(sides: Sides) -> bool:
    real = sides.real[~np.isnan(sides.real)]
    return bool(real.size and sides.values.size) and not (real.any() or sides.values.any())


def _compare_slot(name: str, with_blanks: Sides, criteria: Criteria) -> Slot:
    try:
        sides, _ = without_blanks(with_blanks)
    except InputError:
        real = with_blanks.real[~np.isnan(with_blanks.real)]
        return Slot(name, _mean(with_blanks.values), _mean(real), real.size, has_too_few=True)
    figures = name, sides.simulated_mean, sides.real_mean, sides.periods
    if min(sides.periods, sides.values.size) < FEWEST_VALUES:
        return Slot(*figures, has_too_few=True)
    try:
        return Slot(*figures, judge_level(sides, criteria))
    except InputError:  # nothing varies, or a percentage of 0 allows no error
        return Slot(*figures)


def _mean(values: Floats) -> float | None:
    return float(values.mean()) if values.size else None
