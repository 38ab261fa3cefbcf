"""The least number of runs that reaches a power."""

from bisect import bisect_left
from collections.abc import Callable

MOST_RUNS = 1_000_000


def least_runs(power_at: Callable[[int], float], power: float, start: int = 2) -> int | None:
    """None if `MOST_RUNS` are too few.

    It climbs in short strides before bisecting: with few real periods, Welch's power can rise and then fall.
    """
    failed, runs = start - 1, start
    while power_at(runs) < power:
        if runs >= MOST_RUNS:
            return None
        stride = 1 + runs // 4 if runs < 1000 else 3 * runs
        failed, runs = runs, min(MOST_RUNS, runs + stride)
    return failed + 1 + bisect_left(range(failed + 1, runs), True, key=lambda n: power_at(n) >= power)
