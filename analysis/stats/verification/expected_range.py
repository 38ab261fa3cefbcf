"""Output against the range that someone expected before seeing it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from analysis.editions import EDITION, FIRST_EDITION
from analysis.errors import InputError
from analysis.stats.comparison.estimate import Estimate, Interval
from analysis.stats.comparison.sample import summarise
from analysis.stats.comparison.unseen import is_all_zero, unseen_rate
from analysis.stats.samples import RELATIVE_NOISE, require_risk
from analysis.stats.verification.columns import FEWEST_TO_TRUST_A_CONSTANT, complete_rows

MOST_LISTED = 50

Verdict = Literal["inside", "outside", "inconclusive"]


@dataclass(frozen=True)
class Stray:
    row: int
    value: float


@dataclass(frozen=True)
class RangeCheck:
    verdict: Verdict
    low: float | None
    high: float | None
    every_run: bool
    n: int
    dropped: int
    mean: float
    minimum: float
    maximum: float
    interval: Interval | None  # for the mean, at level 1 − 2 alpha; None when there are too few runs
    below: int
    above: int
    strays: tuple[Stray, ...]  # the first of the values outside the range


def check_expected_range(
    values: ArrayLike,
    low: float | None = None,
    high: float | None = None,
    *,
    every_run: bool = False,
    rows: Sequence[int] | None = None,
    alpha: float = 0.05,
    edition: int = EDITION,
) -> RangeCheck:
    """Tests output against a range that was stated before it was seen.

    Args:
        values: One value for each run.
        low: The lower end, if any.
        high: The upper end, if any.
        every_run: The range is a limit on each value, and not on the long-run mean.
        rows: The number by which to name each row. The default is 1, 2, 3...
        alpha: The risk of a false alarm.
        edition: Leave this out. It lets a stored result be repeated by the method that made it.

    Returns:
        A `RangeCheck`: its `verdict` ("inside", "outside" or "inconclusive"), `mean` and `interval`.

    Example:
        >>> result = simval.check_expected_range([2.8, 1.1, 2.2, 3.5, 3.1, 2.4], 1.5, 4)
        >>> result.verdict
        'inside'
    """
    require_risk(alpha, "alpha")
    least, most = _ends(low, high)
    table = complete_rows({"output values": values}, rows)
    (output,) = table.values
    sample = summarise(output)
    noise = RELATIVE_NOISE * sample.scale
    least, most = least - noise, most + noise
    outside = np.flatnonzero((output < least) | (output > most))
    interval = None
    if is_all_zero(sample) and edition > FIRST_EDITION:
        interval = Interval(0.0, unseen_rate(sample.n, alpha), 1 - 2 * alpha)
    elif sample.sd or sample.n >= FEWEST_TO_TRUST_A_CONSTANT:
        interval = Estimate(sample.mean, (sample.sd or 0.0) / math.sqrt(sample.n), sample.n - 1).interval(
            alpha
        )
    verdict: Verdict = "inconclusive"
    if every_run:
        verdict = "outside" if outside.size else "inside"
    elif interval and least <= interval.low and interval.high <= most:
        verdict = "inside"
    elif interval and (interval.high < least or most < interval.low):
        verdict = "outside"
    return RangeCheck(
        verdict=verdict,
        low=low,
        high=high,
        every_run=every_run,
        n=sample.n,
        dropped=table.dropped,
        mean=sample.mean,
        minimum=float(output.min()),
        maximum=float(output.max()),
        interval=interval,
        below=int(np.sum(output < least)),
        above=int(np.sum(output > most)),
        strays=tuple(Stray(int(table.rows[i]), float(output[i])) for i in outside[:MOST_LISTED]),
    )


def _ends(low: float | None, high: float | None) -> tuple[float, float]:
    if low is None and high is None:
        raise InputError("An expected range needs a lower end, an upper end or both.")
    if not all(math.isfinite(end) for end in (low, high) if end is not None):
        raise InputError("The ends of an expected range must be finite. Leave an open end blank.")
    least, most = -math.inf if low is None else low, math.inf if high is None else high
    if least > most:
        raise InputError(f"The expected range is reversed: {least:g} is above {most:g}.")
    return least, most
