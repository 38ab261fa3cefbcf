"""Exact tests of counts. Tails are summed in whole numbers, so a p of 1/20 never reads as above 0.05."""

from dataclasses import dataclass
from functools import lru_cache
from math import comb

from scipy.special import betainc, betaincinv

# Past this the whole numbers get slow, and no tail is a round figure.
MOST_SUMMED = 500


@dataclass(frozen=True)
class Interval:
    low: float
    high: float
    level: float


@lru_cache(maxsize=4096)
def binomial_p(correct: int, answered: int) -> float:
    """The chance of at least this many right by tossing a coin."""
    if not correct:
        return 1.0
    if answered > MOST_SUMMED:
        return float(betainc(correct, answered - correct + 1, 0.5))
    return sum(comb(answered, right) for right in range(correct, answered + 1)) / (1 << answered)


@lru_cache(maxsize=4096)
def fisher_p(hits: int, false_alarms: int, real: int, simulated: int) -> float:
    """The chance of at least this many hits, were the same "simulated" calls dealt out at random."""
    calls = hits + false_alarms
    term, ways = comb(simulated, hits) * comb(real, false_alarms), 0
    for hit in range(hits, min(calls, simulated) + 1):
        ways += term
        term = term * (simulated - hit) * (calls - hit) // ((hit + 1) * (real - calls + hit + 1))
    return ways / comb(real + simulated, calls)


def clopper_pearson(correct: int, answered: int, alpha: float) -> Interval:
    wrong = answered - correct
    low = float(betaincinv(correct, wrong + 1, alpha / 2)) if correct else 0.0
    high = float(betaincinv(correct + 1, wrong, 1 - alpha / 2)) if wrong else 1.0
    return Interval(low, high, 1 - alpha)
