"""A trend shown by the order of the outputs alone, whatever the shape of the response."""

import numpy as np

from analysis.stats.samples import Floats


def trend_bounds(settings: Floats, outputs: Floats, tail: float) -> tuple[float, float] | None:
    """Sen's interval for the slope, times the range of the settings, which must be distinct.

    It leaves out 0 just when Kendall's exact test finds a trend. None when there are too few settings.
    """
    first, second = np.triu_indices(settings.size, 1)
    slopes = np.sort((outputs[second] - outputs[first]) / (settings[second] - settings[first]))
    at_most = np.cumsum(_chances_of_inversions(settings.size))
    set_aside = int(np.count_nonzero(at_most <= tail)) - 1
    if set_aside < 0:
        return None
    width = float(np.ptp(settings))
    return float(slopes[set_aside]) * width, float(slopes[-1 - set_aside]) * width


def _chances_of_inversions(n: int) -> Floats:
    """That n values in random order have 0, 1, 2... pairs the wrong way round."""
    chances = np.ones(1)
    for size in range(2, n + 1):
        chances = np.convolve(chances, np.full(size, 1 / size))
    return chances
