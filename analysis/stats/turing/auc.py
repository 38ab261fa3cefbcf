import numpy as np
from numpy.typing import ArrayLike


def auc(real: ArrayLike, simulated: ArrayLike) -> float | None:
    """The chance that a simulated value is above a real one, ties counting half. None if a side is empty."""
    ordered, others = np.sort(real), np.asarray(simulated)
    if not ordered.size or not others.size:
        return None
    twice_below = np.searchsorted(ordered, others, "left") + np.searchsorted(ordered, others, "right")
    return float(twice_below.sum() / (2 * ordered.size * others.size))
