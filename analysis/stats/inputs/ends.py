"""Signs at the two ends of a sorted sample: a least value that is not 0, or a cap on what was recorded."""

import numpy as np
from scipy import special

from analysis.stats.inputs.rounding import is_heaped
from analysis.stats.samples import Floats

# Either sign changes what is fitted, so it must be far beyond chance.
BEYOND_CHANCE = 1e-3
FEWEST_AT_A_CAP, FEWEST_BELOW_A_CAP = 3, 10
# A density can rise towards its end, so the greatest value may be this much commoner than its neighbours.
NATURAL_RISE = 2


def starts_above_zero(sample: Floats, step: float) -> bool:
    """Whether an exponential that starts at 0 would hardly ever leave such a gap below its least value."""
    gap = sample[0] - step / 2
    if gap <= 0:
        return False
    # Given the mean, the least of n exponentials exceeds g with the chance (1 − g / mean) ^ (n − 1).
    return bool((1 - gap / sample.mean()) ** (sample.size - 1) < BEYOND_CHANCE)


def find_cap(sample: Floats, step: float) -> float | None:
    """The greatest value, if so many values pile up on it that it must stand for "this or more"."""
    cap = sample[-1]
    below = sample[sample < cap]
    piled = sample.size - below.size
    if piled < FEWEST_AT_A_CAP or below.size < FEWEST_BELOW_A_CAP or np.unique(below).size < 3:
        return None
    median, quartile = np.quantile(below, [0.5, 0.75], method="lower")
    neighbours = below[below >= quartile]
    # Records heaped on round numbers pile up at other values too.
    next_heap = np.unique(neighbours, return_counts=True)[1].max()
    stands_out = piled - next_heap >= 1.5 * np.sqrt(piled + next_heap)
    if not step:
        ties = below.size - np.unique(below).size
        return float(cap) if stands_out and (ties < piled or piled > 0.05 * sample.size) else None
    if piled <= next_heap or (is_heaped(below, step) and not stands_out):
        return None
    thins_out = cap - quartile > quartile - median + step
    rise = 1 if thins_out else NATURAL_RISE
    share = rise / (rise + (cap - quartile) / step)
    chance = special.bdtrc(piled - 1, piled + neighbours.size, share)
    return float(cap) if chance < BEYOND_CHANCE else None


def working_step(sample: Floats, step: float, cap: float | None) -> float:
    """Capped values are fitted as intervals, so exact ones are given an interval too narrow to matter."""
    if step or cap is None:
        return step
    return 1e-7 * float(np.ptp(sample))
