"""How long fitting takes, beside scipy's bootstrap in the same run. Times are CPU seconds on one core.

OPENBLAS_NUM_THREADS=1 python benchmarks/fitting.py
"""

import time
from collections.abc import Callable
from functools import partial

import numpy as np
from scipy import stats

from analysis.stats.inputs.fitting import fit_distributions

RESAMPLES = 999


def seconds(work: Callable[[], object]) -> float:
    start = time.process_time()
    work()
    return time.process_time() - start


def main() -> None:
    rng = np.random.default_rng(0)
    times = 38 * rng.weibull(1.6, 90)
    ours = seconds(lambda: fit_distributions(times, ["weibull"], resamples=RESAMPLES))
    theirs = seconds(
        lambda: stats.goodness_of_fit(
            stats.weibull_min, times, known_params={"loc": 0}, statistic="ad", n_mc_samples=RESAMPLES, rng=rng
        )
    )
    print(f"Weibull, n = 90: simval {ours:.3f} s, scipy {theirs:.2f} s, {theirs / ours:.0f} times as fast\n")
    print("| values | all families, unrounded | all families, to 0.1 |\n| --- | --- | --- |")
    for n in (90, 10_000, 1_000_000):
        values = rng.gamma(2, 3, n)
        taken = [
            seconds(partial(fit_distributions, v, resamples=RESAMPLES)) for v in (values, values.round(1))
        ]
        print(f"| {n:,} | {taken[0]:.1f} s | {taken[1]:.1f} s |")


if __name__ == "__main__":
    main()
