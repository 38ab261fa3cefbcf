"""The area between two cumulative distributions: the area metric, or 1-Wasserstein distance."""

import numpy as np

from analysis.stats.samples import Floats


def areas(samples: Floats, ordered: Floats) -> Floats:
    """Of each row of `samples` against the one sorted sample `ordered`, exactly.

    It is the integral of the gap between their quantile functions, taken over each step of the row's.
    """
    middle = ordered[ordered.size // 2]  # taken off, so that large values lose no precision in the sums
    steps, ordered = np.sort(samples, axis=-1) - middle, ordered - middle
    totals = np.zeros(ordered.size + 1)
    np.cumsum(ordered, out=totals[1:])

    def integral(places: Floats) -> Floats:
        whole = np.minimum(places.astype(np.int64), ordered.size - 1)
        return np.asarray(totals[whole] + (places - whole) * ordered[whole])

    edges = np.linspace(0, ordered.size, steps.shape[-1] + 1)
    starts, ends = edges[:-1], edges[1:]
    crossings = np.clip(np.searchsorted(ordered, steps), starts, ends)
    gaps = (
        steps * (2 * crossings - starts - ends) + integral(starts) + integral(ends) - 2 * integral(crossings)
    )
    return np.asarray(np.maximum(gaps.sum(axis=-1) / ordered.size, 0.0))
