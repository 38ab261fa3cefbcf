"""How much wider an interval must be when its values have a long tail that the other side does not show.

A few skewed values usually miss their rare large ones, and are then both too low and too steady.
"""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np

from analysis.stats.samples import Floats

# The first term of the t statistic's Edgeworth series, at a 5% tail, is this times skew / √n of the quantile.
EDGEWORTH = (2 * 1.645**2 + 1) / (6 * 1.645)
# Values that cannot be negative, and vary by more than this share of their mean, must be skewed.
WIDE_BESIDE_THE_MEAN = 0.5
NEAR_THE_CEILING = 0.9


# Of the estimate: where the true difference may lie.
Side = Literal["below", "above"]


@dataclass(frozen=True)
class Tail:
    """The truth may lie further off on one side. On the other, the plain interval is already cautious."""

    times: float  # the variance
    side: Side

    def on(self, side: Side | None) -> float:
        """With None, on the wider side."""
        return self.times if side in (None, self.side) else 1.0


NO_TAIL = Tail(1.0, "above")


def skew_of(values: Floats) -> float:
    standard = (values - values.mean()) / (values.std() or 1.0)
    return float(np.mean(standard * standard * standard))


def implied_skew(values: Floats) -> float:
    """Of a gamma distribution with the same mean and spread. It shows even when no large value has come."""
    if values.size < 3 or values.min() < 0 or not values.any():
        return 0.0
    room = float(values.mean())
    ceiling = 1 if values.max() <= 1 else 100
    if NEAR_THE_CEILING * ceiling < room < values.max() <= ceiling:
        room -= ceiling  # a share or a percentage, whose tail is on the low side
    variation = float(values.std(ddof=1)) / room
    return 2 * variation if abs(variation) > WIDE_BESIDE_THE_MEAN else 0.0


def tail_of(values: Floats, implied: float = 0.0, share: float = 1.0) -> Tail:
    """None is found in values that look no more skewed than normal ones may.

    `share` is how much of their variation has a tail that nothing else allows for.
    """
    size = values.size
    if size < 3:
        return NO_TAIL
    skew = max(skew_of(values), implied, key=abs)
    if abs(skew) <= math.sqrt(6 * (size - 2) / ((size + 1) * (size + 3))):
        return NO_TAIL
    # The term is applied twice, since a sample understates its own skew.
    reach = (1 + share * EDGEWORTH * abs(skew) / math.sqrt(size)) ** 2
    return Tail(reach**2, "above" if skew > 0 else "below")
