"""Marks for charts, thinned because charts are stored."""

from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from analysis.charts.spec import Series, Tone
from analysis.stats.samples import Floats

MOST_POINTS = 400


def spaced(size: int) -> NDArray[np.int64]:
    """Evenly spaced indices, with the first and the last."""
    return np.linspace(0, size - 1, min(size, MOST_POINTS)).round().astype(np.int64)


def thinned(x: Floats, y: Floats) -> tuple[tuple[float, ...], tuple[float, ...]]:
    """In order of x. The highest and lowest points are kept, so that thinning hides no extreme."""
    order = np.lexsort((y, x))
    x, y = x[order], y[order]
    keep = np.union1d(spaced(x.size), [y.argmin(), y.argmax()])
    return tuple(x[keep].tolist()), tuple(y[keep].tolist())


def thinned_line(x: Floats, y: Floats) -> tuple[tuple[float, ...], tuple[float, ...]]:
    """For values in order of x: the highest and lowest of each stretch.

    Taking every nth point would drop peaks, and draw a slow wave where there is a quick cycle.
    """
    keep = {0, x.size - 1}
    for start, end in pairwise(_stretch_edges(x.size, MOST_POINTS // 2)):
        keep |= {start + int(y[start:end].argmin()), start + int(y[start:end].argmax())}
    places = sorted(keep) if x.size > MOST_POINTS else slice(None)
    return tuple(x[places].tolist()), tuple(y[places].tolist())


def thinned_band(
    x: Floats, low: Floats, high: Floats
) -> tuple[tuple[float, ...], tuple[float, ...], tuple[float, ...]]:
    """Each stretch keeps its lowest and highest edge, from its first period to its last."""
    if x.size > MOST_POINTS:
        edges = np.array(_stretch_edges(x.size, MOST_POINTS // 2))
        x = np.column_stack([x[edges[:-1]], x[edges[1:] - 1]]).ravel()
        low = np.minimum.reduceat(low, edges[:-1]).repeat(2)
        high = np.maximum.reduceat(high, edges[:-1]).repeat(2)
    return tuple(x.tolist()), tuple(low.tolist()), tuple(high.tolist())


def _stretch_edges(size: int, stretches: int) -> list[int]:
    return [int(edge) for edge in np.linspace(0, size, min(size, stretches) + 1).round()]


def points(x: Floats, y: Floats, label: str, tone: Tone = "plain") -> Series:
    return Series("points", *thinned(x, y), label, tone)


def thinning_note(size: int) -> str:
    return f" About {MOST_POINTS} of the {size:,} points are drawn." if size > MOST_POINTS else ""


def one_to_one(x: Floats, y: Floats) -> Series:
    ends = float(min(x.min(), y.min())), float(max(x.max(), y.max()))
    return Series("line", ends, ends, "Perfect agreement", "muted")
