"""The panel's test: could the reports' scores line up with their sources this well by luck?

Reports are relabelled whole, so experts who share a hunch about one report count as one piece of luck.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from analysis.stats.turing.answers import Answers

Integers = NDArray[np.int64]

# Additions that counting may take: about half a second. A size, so that every machine chooses alike.
MOST_ADDITIONS = 300_000_000
MOST_LABELLINGS = 1e300  # counts are held as floats
RESAMPLES = 49_999
CELLS_AT_ONCE = 1_000_000


@dataclass(frozen=True)
class Randomisation:
    p_value: float
    resamples: int | None  # None when every labelling was counted


def panel_test(answers: Answers, seed: int) -> Randomisation:
    """Over the reports that somebody answered."""
    scores: dict[str, int] = {}
    for calls in answers.by_expert.values():
        votes = [judgment.call == "simulated" for judgment in calls]
        habit = (20 * sum(votes) + len(votes)) // (2 * len(votes))  # 10 × the mean vote, rounded half up
        for judgment, vote in zip(calls, votes, strict=True):
            scores[judgment.report] = scores.get(judgment.report, 0) + 10 * vote - habit
    real, simulated = (
        np.array(
            [score for report, score in scores.items() if answers.deck[report] == source], dtype=np.int64
        )
        for source in ("real", "simulated")
    )
    return randomisation_test(real, simulated, seed)


def randomisation_test(real: Integers, simulated: Integers, seed: int) -> Randomisation:
    """The share of labellings in which the simulated reports' total score is at least the one observed."""
    if not real.size or not simulated.size:
        return Randomisation(1.0, None)
    # A high simulated total is a low real one. Ask it of the smaller group, as "a total at most this".
    chosen, others = (real, simulated) if real.size <= simulated.size else (-simulated, -real)
    weights = np.concatenate([chosen, others])
    weights -= weights.min()
    weights //= max(1, np.gcd.reduce(weights))
    size, limit = chosen.size, int(weights[: chosen.size].sum())
    weights.sort()
    labellings = math.comb(weights.size, size)
    if size * (others.size + 1) * (limit + 1) <= MOST_ADDITIONS and labellings < MOST_LABELLINGS:
        return Randomisation(min(1.0, _subsets_within(weights, size, limit) / labellings), None)
    rng = np.random.default_rng(seed)
    found = sum(int((totals <= limit).sum()) for totals in _sampled_totals(weights, size, rng))
    return Randomisation((found + 1) / (RESAMPLES + 1), RESAMPLES)


def _subsets_within(weights: Integers, size: int, limit: int) -> float:
    """How many subsets of `size` weights total at most `limit`. The weights are in rising order."""
    ways = np.zeros((size + 1, limit + 1))  # by weights taken, and their total
    ways[0, 0] = 1
    reached = 0
    for seen, weight in enumerate(weights[weights <= limit].tolist()):
        # Subsets that could no longer grow to `size` are left behind.
        fewest, most = max(0, size - (weights.size - seen)), min(seen + 1, size)
        reached = min(limit, reached + weight)
        ways[fewest + 1 : most + 1, weight : reached + 1] += ways[fewest:most, : reached + 1 - weight]
    return float(ways[size].sum())


def _sampled_totals(weights: Integers, size: int, rng: np.random.Generator) -> Iterator[Integers]:
    batch = max(1, CELLS_AT_ONCE // weights.size)
    for done in range(0, RESAMPLES, batch):
        rows = np.tile(weights, (min(batch, RESAMPLES - done), 1))
        yield rng.permuted(rows, axis=1, out=rows)[:, :size].sum(axis=1)
