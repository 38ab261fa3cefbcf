"""Do the two sides vary alike from period to period? The Brown-Forsythe test."""

from dataclasses import dataclass

import numpy as np
from scipy import stats

from analysis.stats.comparison.sample import Sample
from analysis.stats.samples import is_constant

FEWEST = 3


@dataclass(frozen=True)
class SpreadTest:
    statistic: float
    df: tuple[int, int]
    p_value: float
    sd_ratio: float | None  # simulated over real; None when the real values do not vary


def spread_test(simulated: Sample, real: Sample) -> SpreadTest | None:
    """None with under three values a side, or when the distances from the median vary on neither."""
    if min(simulated.n, real.n) < FEWEST:
        return None
    sides = simulated.array, real.array
    if all(is_constant(np.abs(side - np.median(side)), float(np.abs(side).max())) for side in sides):
        return None
    result = stats.levene(*sides, center="median")
    ratio = (simulated.sd or 0.0) / real.sd if real.sd else None
    return SpreadTest(float(result.statistic), (1, simulated.n + real.n - 2), float(result.pvalue), ratio)
