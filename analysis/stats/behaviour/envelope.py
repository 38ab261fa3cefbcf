"""Is the real history like one more run? The global rank envelope, and the band that is drawn from it."""

import math

import numpy as np
from numpy.typing import NDArray

from analysis.stats.behaviour.figures import Envelope
from analysis.stats.behaviour.sides import Sides
from analysis.stats.samples import Floats

FEWEST_RUNS = 19
CENTRAL_TAIL = 0.05


def envelope_of(sides: Sides) -> Envelope | None:
    """p is the share of curves, the real one included, whose ranks are at least as extreme as its own."""
    curves = _curves(sides)
    if curves is None:
        return None
    ranks = _extreme_ranks(curves)
    first_difference = (ranks != ranks[-1]).argmax(axis=1)
    no_later = ranks[np.arange(len(ranks)), first_difference] <= ranks[-1, first_difference]
    return Envelope(float(no_later.mean()), len(curves) - 1)


def band_of(sides: Sides, alpha: float) -> tuple[Floats, Floats, bool]:
    """The lower and upper edge in each period, and whether it is the envelope or only the runs' range."""
    curves = _curves(sides)
    dropped = 0 if curves is None else math.floor(alpha * len(curves) + 1e-9)
    if curves is None or not dropped:
        return np.nanmin(sides.simulated, axis=0), np.nanmax(sides.simulated, axis=0), False
    order = np.lexsort(_extreme_ranks(curves).T[::-1])
    kept = curves[order[dropped:]]
    return kept.min(axis=0), kept.max(axis=0), True


def share_inside(sides: Sides) -> float | None:
    """Of real periods inside the runs' central 90%: of that period, when matched.

    Under 19 runs it is their whole range, which holds less than 90% of what a perfect model would give.
    """
    if not sides.runs_differ and (sides.matched or np.ptp(sides.values) == 0):
        return None
    if sides.matched:
        number = sides.runs_by_period
        at_or_below = np.count_nonzero(sides.simulated <= sides.real, axis=0)
        at_or_above = np.count_nonzero(sides.simulated >= sides.real, axis=0)
    else:
        ordered = sides.ordered_values
        number = np.array(ordered.size)
        at_or_below = np.searchsorted(ordered, sides.real, "right")
        at_or_above = ordered.size - np.searchsorted(ordered, sides.real, "left")
    needed = np.maximum(1, np.floor(CENTRAL_TAIL * (number + 1) + 1e-9))
    return float(np.mean((at_or_below >= needed) & (at_or_above >= needed)))


def _curves(sides: Sides) -> Floats | None:
    """The runs that cover every period, then the real history."""
    if not (sides.matched and sides.periods > 1 and sides.runs_differ):
        return None
    whole = sides.simulated if sides.complete else sides.simulated[sides.periods_by_run == sides.periods]
    return np.vstack([whole, sides.real]) if len(whole) >= FEWEST_RUNS else None


def _extreme_ranks(curves: Floats) -> NDArray[np.int32]:
    """Each curve's mid-ranks from the nearer end, doubled to keep them whole, most extreme first."""
    by_period = np.ascontiguousarray(curves.T)
    number = len(curves)
    order = np.argsort(by_period, axis=1)
    order += np.arange(0, by_period.size, number)[:, np.newaxis]
    ordered = by_period.ravel()[order]
    # Equal values share a rank: the middle of the places that they fill.
    is_first = np.ones(ordered.shape, dtype=bool)
    is_first[:, 1:] = ordered[:, 1:] != ordered[:, :-1]
    del ordered
    starts = np.flatnonzero(is_first).astype(np.int32)
    lengths = np.diff(starts, append=np.int32(by_period.size))
    doubled = 2 * (starts % number) + lengths + 1
    ranks = np.empty(by_period.size, dtype=np.int32)
    ranks[order.ravel()] = np.repeat(np.minimum(doubled, 2 * (number + 1) - doubled), lengths)
    by_curve = np.ascontiguousarray(ranks.reshape(by_period.shape).T)
    by_curve.sort(axis=1)
    return by_curve
