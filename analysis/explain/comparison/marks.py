"""Marks for charts, thinned because charts are stored."""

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


def points(x: Floats, y: Floats, label: str, tone: Tone = "plain") -> Series:
    return Series("points", *thinned(x, y), label, tone)


def thinning_note(size: int) -> str:
    return f" About {MOST_POINTS} of the {size:,} points are drawn." if size > MOST_POINTS else ""


def one_to_one(x: Floats, y: Floats) -> Series:
    ends = float(min(x.min(), y.min())), float(max(x.max(), y.max()))
    return Series("line", ends, ends, "Perfect agreement", "muted")
