"""How often each input-data test rejects when its hypothesis is true. It promises 5%.

python benchmarks/fit_error_rates.py [--samples 500] [--resamples 199]
"""

import argparse
from collections.abc import Callable

import numpy as np

from analysis.stats.independence import check_independence
from analysis.stats.inputs.fitting import fit_distributions
from analysis.stats.inputs.homogeneity import check_homogeneity

ALPHA = 0.05
# Drawn by numpy, not by the code under test. Each has a standard deviation near 1.
DRAWS: dict[str, Callable[[np.random.Generator, int], np.ndarray]] = {
    "exponential": lambda rng, n: rng.exponential(1, n),
    "normal": lambda rng, n: rng.normal(10, 1, n),
    "lognormal": lambda rng, n: rng.lognormal(0.3, 0.6, n),
    "gamma": lambda rng, n: rng.gamma(2, 0.7, n),
    "weibull": lambda rng, n: 1.6 * rng.weibull(1.5, n),
    "uniform": lambda rng, n: rng.uniform(1.13, 4.6, n),
    "triangular": lambda rng, n: rng.triangular(1, 2.3, 6, n),
    "poisson": lambda rng, n: rng.poisson(3, n),
}
SETTINGS = ((20, 0.0), (90, 0.0), (5000, 0.0), (90, 0.1), (90, 0.5), (5000, 0.1))


def rejection_rates(family: str, n: int, step: float, samples: int, resamples: int) -> np.ndarray:
    """Of the verdict, then KS, Anderson-Darling and chi-square. The step is left to be detected."""
    rng = np.random.default_rng([n, round(100 * step), list(DRAWS).index(family)])
    p_values = []
    for seed in range(samples):
        values = DRAWS[family](rng, n)
        values = np.round(values / step) * step if step and family != "poisson" else values
        (fit,) = fit_distributions(values, [family], resamples=resamples, seed=seed).fits
        chi_square = fit.chi_square.p_value if fit.chi_square else 1
        p_values.append((fit.p_value, fit.ks.p_value, fit.anderson_darling.p_value, chi_square))
    return np.mean(np.array(p_values) <= ALPHA, axis=0)


def false_alarms(n: int, samples: int) -> tuple[float, float, float]:
    """Of dependence, a difference between three groups, and outliers, in exponential samples."""
    rng = np.random.default_rng(n)
    raised = []
    for values in rng.exponential(size=(samples, n)):
        outliers = fit_distributions(values, ["exponential"], resamples=59).outliers
        raised.append(
            (
                check_independence(values).verdict == "dependent",
                check_homogeneity(values, [row % 3 for row in range(n)]).verdict == "different",
                bool(outliers and outliers.count),
            )
        )
    return tuple(np.mean(raised, axis=0))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--samples", type=int, default=500)
    parser.add_argument("--resamples", type=int, default=199)
    options = parser.parse_args()
    print("| true family |", " | ".join(f"n = {n:,}" + f", step {s}" * bool(s) for n, s in SETTINGS), "|")
    print("| --- " * (len(SETTINGS) + 1) + "|")
    single = []
    for family in DRAWS:
        rates = [rejection_rates(family, n, step, options.samples, options.resamples) for n, step in SETTINGS]
        print(f"| {family} |", " | ".join(f"{rate[0]:.1%}" for rate in rates), "|", flush=True)
        single += rates
    print(
        "\nOver the table: verdict {:.1%}, KS {:.1%}, AD {:.1%}, chi-square {:.1%}".format(
            *np.mean(single, 0)
        )
    )
    for n in (20, 90):
        alarms = false_alarms(n, options.samples)
        print("n = {}: dependence {:.1%}, groups differ {:.1%}, outliers {:.1%}".format(n, *alarms))


if __name__ == "__main__":
    main()
