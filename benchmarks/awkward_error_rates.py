"""How often the textbook methods go wrong on awkward data: zeros, shared observations, caps, shifts, bends.

OPENBLAS_NUM_THREADS=1 python benchmarks/awkward_error_rates.py [--trials 500]
"""

import argparse
import sys
from collections.abc import Callable
from pathlib import Path

import numpy as np

sys.path.insert(0, str(Path(__file__).parent.parent))

from analysis.stats.adequacy.assess import assess_adequacy
from analysis.stats.adequacy.observations import inferred_observations
from analysis.stats.comparison.criteria import Criteria
from analysis.stats.comparison.methods import compare_welch
from analysis.stats.inputs.ends import find_cap, starts_above_zero
from analysis.stats.inputs.fitting import fit_distributions
from analysis.stats.inputs.rounding import detect_step
from analysis.stats.samples import Floats
from analysis.stats.tolerance import Tolerance
from analysis.stats.verification.sensitivity import check_sensitivity
from analysis.stats.verification.warm_up import find_warm_up

rng = np.random.default_rng(2)
LOADS = np.array([0.5, 0.6, 0.7, 0.8, 0.9, 0.98])


def rare_events(model_rate: float, real_rate: float, tolerance: float) -> str:
    """Seven real days against 100 runs."""
    runs, days = rng.poisson(model_rate, 100), rng.poisson(real_rate, 7)
    return compare_welch(runs, days, Criteria(Tolerance.within(tolerance))).verdict


def ten_runs_a_day(bias: float = 0, tolerance: float | None = None, counts: bool = False) -> str:
    """Thirty days, with each day's observation beside each of its ten runs."""
    level = rng.uniform(15, 25, 30)
    values = rng.poisson(level, (11, 30)) if counts else rng.normal(level, 1, (11, 30)).round(2)
    allowed = Tolerance.within(tolerance) if tolerance else None
    runs, observed = values[1:].ravel() + bias, np.tile(values[0], 10)
    return assess_adequacy(runs, observed, "noisy", tolerance=allowed).verdict


def ties_taken_for_repeats() -> bool:
    reference = rng.poisson(rng.choice([1, 5, 40]), rng.choice([12, 30, 300])).astype(float)
    return bool(inferred_observations(reference).max() + 1 < reference.size)


def exponential_sample() -> Floats:
    """Of any size, recorded to any number of decimals."""
    return np.sort(rng.exponential(9, rng.choice([20, 50, 200, 1000])).round(rng.choice([0, 1, 2, 12])))


def looks_capped(sample: Floats) -> bool:
    return find_cap(np.sort(sample), detect_step(sample)) is not None


def looks_shifted(sample: Floats) -> bool:
    return starts_above_zero(sample, detect_step(sample))


def is_rejected(sample: Floats, family: str) -> bool:
    return fit_distributions(sample, [family], resamples=59).verdict == "rejected"


def overdispersed_counts() -> Floats:
    return rng.negative_binomial(2, 0.25, 200).astype(float)


def queue_response() -> str:
    waits = LOADS / (1 - LOADS) * rng.lognormal(0, 0.1, LOADS.size)
    return check_sensitivity(LOADS, waits, "rise").verdict


def no_response(settings: int) -> str:
    return check_sensitivity(np.arange(settings), rng.normal(size=settings), "rise").direction


def queue_is_too_short(customers: int) -> bool:
    """The waits in ten runs of an M/M/1 queue at a load of 0.9, from empty, by Lindley's recursion."""
    shape = (10, customers)
    surplus = np.cumsum(rng.exponential(1, shape) - rng.exponential(1 / 0.9, shape), axis=1)
    waits = surplus - np.minimum.accumulate(np.minimum(surplus, 0), axis=1)
    return find_warm_up(waits.mean(axis=0)).too_short


CASES: dict[str, Callable[[], bool]] = {
    "zeros: a perfect model is failed": lambda: rare_events(0.2, 0.2, 0.1) == "inadequate",
    "zeros: a model at the edge of ±0.3 passes": lambda: rare_events(0.02, 0.32, 0.3) == "adequate",
    "the same, at ±0.5": lambda: rare_events(0.02, 0.52, 0.5) == "adequate",
    "shared observations: a perfect model is failed": lambda: ten_runs_a_day() == "inadequate",
    "the same, for counts": lambda: ten_runs_a_day(counts=True) == "inadequate",
    "shared observations: a model at the edge passes": lambda: ten_runs_a_day(1, 1) == "adequate",
    "shared observations: a bias of one sd is found": lambda: ten_runs_a_day(1) == "inadequate",
    "honest tied counts are taken for repeats": ties_taken_for_repeats,
    "an honest exponential is called capped": lambda: looks_capped(exponential_sample()),
    "an honest uniform is called capped": lambda: looks_capped(rng.uniform(0, 9, 200).round()),
    "an honest exponential is tried with a shift": lambda: looks_shifted(exponential_sample()),
    "a cap at 20 on a mean of 9 is found": lambda: looks_capped(rng.exponential(9, 200).clip(0, 20).round(1)),
    "the same, in 100 whole numbers": lambda: looks_capped(rng.exponential(9, 100).clip(0, 20).round()),
    "a capped exponential is rejected": lambda: is_rejected(
        rng.exponential(9, 200).clip(0, 20), "exponential"
    ),
    "a shifted one is rejected": lambda: is_rejected(
        5 + rng.exponential(3, 200).round(1), "shifted-exponential"
    ),
    "a negative binomial is rejected": lambda: is_rejected(overdispersed_counts(), "negative-binomial"),
    "a queue's rise is found from six single runs": lambda: queue_response() == "agrees",
    "no response is called a rise or a fall, 6 settings": lambda: no_response(6) != "unclear",
    "the same, 20 settings": lambda: no_response(20) != "unclear",
    "warm-up: a busy queue's 1,000 customers are too few": lambda: queue_is_too_short(1000),
    "the same, for 10,000": lambda: queue_is_too_short(10_000),
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--trials", type=int, default=500)
    trials = parser.parse_args().trials
    for name, happens in CASES.items():
        share = sum(happens() for _ in range(trials)) / trials
        print(f"{share:6.1%}  {name}", flush=True)


if __name__ == "__main__":
    main()
