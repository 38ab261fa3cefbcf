"""The rows of an adequacy test: a simulated value beside its reference."""

import numpy as np
from numpy.typing import ArrayLike

from analysis.errors import InputError
from analysis.stats.comparison.sample import require_workable
from analysis.stats.samples import Floats, as_floats

FEWEST_ROWS = 3


def read_rows(
    simulated: ArrayLike, reference: ArrayLike, fewest: int = FEWEST_ROWS
) -> tuple[Floats, Floats, int]:
    """The complete rows, and how many were dropped for a blank."""
    ours, theirs = as_floats(simulated, "simulated values"), as_floats(reference, "reference values")
    if ours.size != theirs.size:
        raise InputError(
            f"There are {ours.size:,} simulated values and {theirs.size:,} reference values. "
            "Each row needs both."
        )
    complete = ~(np.isnan(ours) | np.isnan(theirs))
    kept = int(complete.sum())
    if kept < fewest:
        raise InputError(
            f"There are too few rows with both a simulated and a reference value: {kept}. "
            f"It takes at least {fewest}."
        )
    require_workable(ours[complete], "simulated values")
    require_workable(theirs[complete], "reference values")
    return ours[complete], theirs[complete], ours.size - kept
