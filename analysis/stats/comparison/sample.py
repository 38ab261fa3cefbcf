"""One side of a comparison: a value for each period."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from analysis.errors import InputError
from analysis.stats.samples import RELATIVE_NOISE, Floats, is_constant, without_blanks

# Squares of numbers outside these bounds overflow or vanish.
LARGEST, SMALLEST = 1e60, 1e-60


@dataclass(frozen=True)
class Sample:
    n: int
    mean: float
    sd: float | None  # None for one value; exactly 0 when the spread is floating-point noise
    dropped: int  # rows left out for a blank
    values: tuple[float, ...]

    @property
    def array(self) -> Floats:
        return np.array(self.values)

    @property
    def scale(self) -> float:
        return max(map(abs, self.values))


def read_sample(values: ArrayLike, name: str, fewest: int = 2) -> Sample:
    """Drops blanks, and refuses fewer than `fewest` values."""
    kept, dropped = without_blanks(values, name)
    if kept.size < fewest:
        blanks = f", not counting {dropped:,} blank" if dropped else ""
        raise InputError(
            f"There are too few {name}: {kept.size}{blanks}. It takes at least {fewest}, one a period."
        )
    require_workable(kept, name)
    return summarise(kept, dropped)


def summarise(values: Floats, dropped: int = 0, scale: float | None = None) -> Sample:
    """`scale` is the size of the numbers that the values came from, where they are differences."""
    sd = None if values.size < 2 else 0.0 if is_constant(values, scale) else float(values.std(ddof=1))
    return Sample(values.size, float(values.mean()), sd, dropped, tuple(values.tolist()))


def require_workable(values: Floats, name: str) -> None:
    size = float(np.max(np.abs(values)))
    if size > LARGEST or 0 < size < SMALLEST:
        raise InputError(
            f"The {name} reach {size:g}, which is too {'large' if size > 1 else 'small'} to work with. "
            "Check for a code that means 'no value', or change the unit."
        )


def tie_groups(values: Floats, scale: float | None = None) -> NDArray[np.int64]:
    """Each value's place (0, 1, 2...) among the distinct values. Float noise does not split a tie."""
    order = np.argsort(values)
    noise = RELATIVE_NOISE * (float(np.max(np.abs(values))) if scale is None else scale)
    groups = np.zeros(values.size, dtype=np.int64)
    groups[order[1:]] = np.cumsum(np.diff(values[order]) > noise)
    return groups
