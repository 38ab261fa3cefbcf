"""How far the model may be from the real system and still serve its purpose."""

import math
from dataclasses import dataclass
from typing import Self

from analysis.errors import InputError
from analysis.stats.samples import RELATIVE_NOISE, Floats


@dataclass(frozen=True)
class Tolerance:
    """The acceptable range of simulated minus real. `Tolerance.within(e)` gives plus or minus e.

    Args:
        low: The lower end.
        high: The upper end.
        percent: The ends are in per cent of the real mean, and not in the measure's unit.

    Example:
        >>> simval.Tolerance.within(5, percent=True).in_units(real_mean=40)
        Tolerance(low=-2.0, high=2.0, percent=False)
    """

    low: float
    high: float
    percent: bool = False

    def __post_init__(self) -> None:
        if not (math.isfinite(self.low) and math.isfinite(self.high)):
            raise InputError(f"The tolerance must have finite ends, not {self.low:g} and {self.high:g}.")
        if self.low > self.high:
            raise InputError(
                f"The tolerance is reversed: its lower end, {self.low:g}, is above its upper, {self.high:g}."
            )
        if self.low == self.high:
            raise InputError(
                f"Both ends of the tolerance are {self.low:g}, so no model could pass. Widen it."
            )
        if not 1e-100 < self.high - self.low < 1e100:
            raise InputError(f"The tolerance, {self.low:g} to {self.high:g}, is too extreme to work with.")

    @classmethod
    def within(cls, error: float, *, percent: bool = False) -> Self:
        """Plus or minus `error`."""
        if not 0 < error < math.inf:
            raise InputError(f"The tolerance must be a number above 0, not {error:g}.")
        return cls(-error, error, percent)

    def in_units(self, real_mean: float, scale: float = 0.0) -> "Tolerance":
        """In the measure's unit. `scale` is the size of the values that the mean came from."""
        if not self.percent:
            return self
        if abs(real_mean) <= RELATIVE_NOISE * scale:
            raise InputError(
                "The real mean is 0, so a percentage of it allows no error. "
                "Give the tolerance in the measure's unit."
            )
        return Tolerance(self.low * abs(real_mean) / 100, self.high * abs(real_mean) / 100)

    def holds(self, difference: float) -> bool:
        return self.low <= difference <= self.high

    @property
    def ideal(self) -> float:
        """The difference at which the chance of passing is quoted: 0, or the middle if 0 is not inside."""
        return 0.0 if self.low < 0 < self.high else (self.low + self.high) / 2


def count_far_out(errors: Floats, tolerance: Tolerance) -> int:
    """How many single errors are at least twice as far from the tolerance's middle as its ends are."""
    middle, width = (tolerance.low + tolerance.high) / 2, tolerance.high - tolerance.low
    return int((abs(errors - middle) >= width * (1 - 1e-9)).sum())
