"""Rank tests: a second opinion that does not assume a normal distribution."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
from scipy import stats

from analysis.stats.comparison.sample import Sample, tie_groups
from analysis.stats.power.t_test import Alternative
from analysis.stats.samples import Floats

MOST_EXACT = 50


@dataclass(frozen=True)
class RankTest:
    name: Literal["mann-whitney", "signed-rank"]
    statistic: float  # U of the simulated side, or the sum of the positive differences' ranks
    p_value: float


def rank_sum_test(simulated: Sample, real: Sample, alternative: Alternative = "two-sided") -> RankTest:
    """Mann-Whitney: exact for untied samples under 50 a side, otherwise normal with corrections."""
    groups = tie_groups(np.concatenate([simulated.array, real.array]))
    exact = groups.max() == groups.size - 1 and max(simulated.n, real.n) < MOST_EXACT
    result = stats.mannwhitneyu(
        groups[: simulated.n],
        groups[simulated.n :],
        alternative=alternative,
        method="exact" if exact else "asymptotic",
    )
    return RankTest("mann-whitney", float(result.statistic), float(result.pvalue))


def signed_rank_test(
    differences: Floats, scale: float, alternative: Alternative = "two-sided"
) -> RankTest | None:
    """Wilcoxon's, without the zero differences; None if that is all of them. Exact up to 50, ties or not.

    `scale` is the size of the values that were subtracted.
    """
    sizes = tie_groups(np.abs(np.append(differences, 0)), scale)[:-1]
    signed = (np.sign(differences) * sizes)[sizes > 0]
    if not signed.size:
        return None
    ranks = stats.rankdata(np.abs(signed))
    statistic = float(ranks[signed > 0].sum())
    if signed.size > MOST_EXACT:
        result = stats.wilcoxon(signed, alternative=alternative, correction=True)
        return RankTest("signed-rank", statistic, float(result.pvalue))
    # scipy is exact with ties only by listing every pattern of signs. Doubled ranks are whole, so count sums.
    chances = np.zeros(round(2 * ranks.sum()) + 1)
    chances[0] = 1
    for rank in ranks:
        chances = (chances + np.roll(chances, round(2 * rank))) / 2
    at = round(2 * statistic)
    above, below = float(chances[at:].sum()), float(chances[: at + 1].sum())
    p_value = {"two-sided": 2 * min(above, below), "greater": above, "less": below}[alternative]
    return RankTest("signed-rank", statistic, min(1.0, p_value))
