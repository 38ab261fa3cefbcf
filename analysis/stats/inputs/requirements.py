"""What a fit asks of its values and settings."""

import math

import numpy as np

from analysis.errors import InputError
from analysis.stats.inputs.rounding import detect_step, off_grid
from analysis.stats.samples import Floats, is_constant

FEWEST_VALUES = 5
MOST_RESAMPLES = 99_999
SMALLEST_SIZE, LARGEST_SIZE = 1e-100, 1e100


def usable_sample(recorded: Floats) -> Floats:
    """The values without their blanks."""
    sample = recorded[~np.isnan(recorded)]
    if sample.size < FEWEST_VALUES:
        raise InputError(f"Fitting a distribution needs at least {FEWEST_VALUES} values, not {sample.size}.")
    if is_constant(sample):
        raise InputError(f"Every value is {sample[0]:g}, so there is nothing to fit: model it as a constant.")
    if not SMALLEST_SIZE < (size := np.abs(sample).max()) < LARGEST_SIZE:
        raise InputError(f"Values of about {size:.0e} are beyond what can be fitted. Change their unit.")
    return sample


def settled_step(sample: Floats, step: float | None) -> float:
    if step is None:
        return detect_step(sample)
    if not 0 <= step < math.inf:
        raise InputError(f"The step must be 0 (not rounded) or a positive number, not {step}.")
    if step and not (off_grid(sample, step) <= 0.1 and np.ptp(sample) > step / 2):
        raise InputError(f"The values are not whole steps of {step:g} apart, so they were not rounded to it.")
    if 0 < step < 1e-12 * np.abs(sample).max():
        raise InputError(f"A step of {step:g} is too fine to matter. Give 0 to treat the values as exact.")
    return float(step)


def require_resampling(resamples: int, seed: int, alpha: float) -> None:
    # With three tests, the least p-value that the resamples can be sure to show is 3 / (resamples + 1).
    fewest = math.ceil(3 / alpha) - 1
    if resamples < fewest:
        raise InputError(f"With alpha {alpha:g}, resamples must be at least {fewest:,}, not {resamples:,}.")
    if resamples > MOST_RESAMPLES:
        raise InputError(f"Resamples must be at most {MOST_RESAMPLES:,}, not {resamples:,}.")
    if seed < 0:
        raise InputError(f"The seed must be 0 or more, not {seed}.")
