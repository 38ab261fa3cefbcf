"""Signs that two columns do not hold the same thing. They give no more than the rough factor."""

import math

import numpy as np

from analysis.tables.shaping.rows import Floats

GROSS = 5
# Factors that a slip would explain, and how far the model's own error may carry a ratio from them.
SLIPS = {
    24: "hours and days",
    60: "seconds and minutes, or minutes and hours",
    100: "a share and a percentage",
    1000: "a unit and its thousands",
    3600: "seconds and hours",
}
NEAR = 1.29  # so that 60 and 100 do not overlap


def gross_mismatch(label: str, simulated: Floats, real: Floats) -> str:
    """A warning if one side's mean is five times the other's, or more. Else ""."""
    sizes = [_size(values) for values in (simulated, real)]
    if 0 in sizes or max(sizes) < GROSS * min(sizes):
        return ""
    factor = max(sizes) / min(sizes)
    larger, smaller = ("model's", "real") if sizes[0] > sizes[1] else ("real", "model's")
    for slip, meaning in SLIPS.items():
        if abs(math.log(factor / slip)) < math.log(NEAR):
            return (
                f'The {larger} "{label}" is about {slip:,} times the {smaller} one. '
                f"Check the units: that is the factor between {meaning}."
            )
    return (
        f'The {larger} "{label}" is over {GROSS} times the {smaller} one. Check that both columns hold the '
        "same thing, in the same unit, over periods of the same length."
    )


def _size(values: Floats) -> float:
    """The mean's size, or 0 where it is too near zero for a ratio to mean anything."""
    values = values[~np.isnan(values)]
    if not len(values):
        return 0.0
    size = abs(float(values.mean()))
    return size if size > 3 * float(values.std()) / math.sqrt(len(values)) else 0.0
