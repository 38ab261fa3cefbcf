"""Could both sides come from one distribution? The two-sample Kolmogorov-Smirnov test."""

import warnings
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import NDArray
from scipy import stats

from analysis.stats.comparison.sample import Sample, tie_groups

# Permutations times distinct values is the work done; it is held near this, within the two limits.
WORK = 1_000_000
FEWEST_PERMUTATIONS, MOST_PERMUTATIONS = 999, 9_999
MOST_CELLS = 1000
BATCH = 111


@dataclass(frozen=True)
class ShapeTest:
    statistic: float  # the widest gap between the two ECDFs
    p_value: float
    permutations: int | None = None  # None without ties, when nothing is random
    seed: int | None = None


def shape_test(simulated: Sample, real: Sample, seed: int = 0) -> ShapeTest:
    """Ties make the usual p-value too large, so with ties it comes from random permutations."""
    groups = tie_groups(np.concatenate([simulated.array, real.array]))
    sizes = np.bincount(groups)
    if sizes.max() == 1:
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", "ks_2samp: Exact calculation unsuccessful")
            result = stats.ks_2samp(groups[: simulated.n], groups[simulated.n :])
        return ShapeTest(float(result.statistic), float(result.pvalue))

    def widest_gap(drawn: NDArray[np.int64], sizes: NDArray[np.int64]) -> NDArray[np.int64]:
        """Times both sample sizes, which keeps it a whole number."""
        return np.abs(np.cumsum(drawn * real.n - (sizes - drawn) * simulated.n, axis=-1)).max(axis=-1)

    ours = np.bincount(groups[: simulated.n], minlength=sizes.size)
    gap = float(widest_gap(ours, sizes) / (simulated.n * real.n))
    if sizes.size > MOST_CELLS:
        # The cells come from both sides together, so permuting among them is still an exact test.
        starts = np.unique((np.cumsum(sizes) - sizes / 2) * MOST_CELLS // groups.size, return_index=True)[1]
        ours, sizes = np.add.reduceat(ours, starts), np.add.reduceat(sizes, starts)
    observed = widest_gap(ours, sizes)
    permutations = int(np.clip(WORK // sizes.size, FEWEST_PERMUTATIONS, MOST_PERMUTATIONS))
    rng = np.random.default_rng(seed)
    method: Literal["count", "marginals"] = "count" if sizes.mean() < 10 else "marginals"
    as_wide = 0
    for done in range(0, permutations, BATCH):
        drawn = rng.multivariate_hypergeometric(sizes, simulated.n, min(BATCH, permutations - done), method)
        as_wide += int(np.count_nonzero(widest_gap(drawn, sizes) >= observed))
    return ShapeTest(gap, (as_wide + 1) / (permutations + 1), permutations, seed)
