"""What every method asks of its input."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

from analysis.errors import InputError

Floats = NDArray[np.float64]

# Spread this small beside the values themselves is floating-point noise.
RELATIVE_NOISE = 1e-12
LEAST_RISK = 1e-12


def as_floats(values: ArrayLike, name: str) -> Floats:
    """One row of numbers, with NaN for blanks. Infinities are refused."""
    try:
        array = np.asarray(values, dtype=np.float64)
    except (TypeError, ValueError) as error:
        raise InputError(f"The {name} must be numbers: {error}.") from error
    if array.ndim != 1:
        raise InputError(f"The {name} must be one list of numbers, not an array of shape {array.shape}.")
    if (infinite := np.flatnonzero(np.isinf(array))).size:
        raise InputError(f"Value {infinite[0] + 1} of the {name} is infinite. Correct it or leave it blank.")
    return array


def without_blanks(values: ArrayLike, name: str) -> tuple[Floats, int]:
    """The numbers, and how many blanks were dropped."""
    array = as_floats(values, name)
    kept = array[~np.isnan(array)]
    return kept, array.size - kept.size


def is_constant(values: Floats, scale: float | None = None) -> bool:
    """`scale` is the size of the numbers that the values came from, where they are differences."""
    size = float(np.max(np.abs(values))) if scale is None else scale
    return bool(np.ptp(values) <= RELATIVE_NOISE * size)


def require_risk(value: float, name: str) -> None:
    if not 0 < value < 0.5:
        raise InputError(f"{name} must be above 0 and below 0.5, not {value}.")
    if value < LEAST_RISK:
        raise InputError(f"{name} is too small to work with: {value:g}. The least is {LEAST_RISK:g}.")
