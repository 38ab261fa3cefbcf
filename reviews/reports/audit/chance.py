"""Whether two honest samples of one process could have differed so. What they could is not flagged."""

import math
from collections.abc import Mapping

RARE = 0.001
# All against none among this many on each side is 1 in 924 at worst, and plain to any expert.
FEWEST_FOR_A_CLEAN_SPLIT = 6


def beyond_chance(marked: int, among: int, others: int, *, tries: int = 1) -> bool:
    """`marked` of one side's `among` reports have some feature, and none of the other side's `others`.

    This is Fisher's exact test, shared out among the `tries` features that were looked at.
    """
    if marked == among and min(among, others) >= FEWEST_FOR_A_CLEAN_SPLIT:
        return True
    return _log_ways(among, marked) - _log_ways(among + others, marked) < math.log(RARE / tries)


def kept_apart(real: Mapping[str, int], simulated: Mapping[str, int], sizes: tuple[int, int]) -> bool:
    """The sides share no label, though labels recur too often for that. Each comes with its count."""
    if not real or not simulated or real.keys() & simulated.keys():
        return False
    smaller, larger = sorted(size / sum(sizes) for size in sizes)
    counts = [count for count in (*real.values(), *simulated.values()) if count]
    log_chance = sum(n * math.log(larger) + math.log1p((smaller / larger) ** n) for n in counts)
    return log_chance < math.log(RARE)


def too_many(seen: int, expected: float) -> bool:
    """By Chernoff's bound on the tail of a Poisson count."""
    if seen <= expected:
        return False
    return expected == 0 or seen - expected + seen * math.log(expected / seen) < math.log(RARE)


def _log_ways(n: int, k: int) -> float:
    return math.lgamma(n + 1) - math.lgamma(k + 1) - math.lgamma(n - k + 1)
