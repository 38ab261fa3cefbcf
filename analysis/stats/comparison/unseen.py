"""How much counts may vary when a few of them happen not to.

Seven days without an event do not show that there never is one. After n periods without it, the rate of an
event could still be −ln(risk) / n, which at 5% is the rule of three.
"""

import math

import numpy as np
from scipy import special

from analysis.stats.comparison.sample import Sample


def is_all_zero(sample: Sample) -> bool:
    return not sample.sd and sample.mean == 0


def unseen_rate(periods: int, risk: float) -> float:
    """The greatest rate of events for which so many periods without one still have the chance `risk`."""
    return -math.log(risk) / periods


def sd_of_unseen_events(periods: int, risk: float) -> float:
    """The standard deviation at which a one-sided interval for the mean reaches `unseen_rate`."""
    standard_error = unseen_rate(periods, risk) / -float(special.ndtri(risk))
    return standard_error * math.sqrt(periods)


def unseen_sd(sample: Sample, other: Sample, risk: float) -> float:
    """The standard deviation to allow a side that shows none. It is 0 if the side varies, or is no count.

    Where the other side sometimes rests at the same value, its departures show how large an event is.
    Otherwise an event is one more or one fewer, provided that both sides are whole numbers.
    """
    if sample.sd:
        return 0.0
    departures = np.abs(other.array - sample.values[0])
    if np.any(departures == 0) and np.any(departures > 0):
        event = float(departures[departures > 0].mean())
    elif _is_whole(sample) and _is_whole(other):
        event = 1.0
    else:
        return 0.0
    return event * sd_of_unseen_events(sample.n, risk)


def _is_whole(sample: Sample) -> bool:
    values = sample.array
    return bool(np.all(values == np.round(values)))
