"""How often a comparison or an adequacy test gives the wrong verdict, on seeded random data.

python benchmarks/verdict_error_rates.py [--trials 4000]
"""

import argparse
from collections.abc import Callable
from typing import Literal, NamedTuple

import numpy as np
from numpy.random import Generator

from analysis.stats.adequacy.assess import Kind, apply_tolerance, assess_adequacy
from analysis.stats.comparison.basis import Basis, paired_basis, single_value_basis, welch_basis
from analysis.stats.comparison.criteria import Criteria, rule
from analysis.stats.comparison.several import joint_verdict
from analysis.stats.samples import Floats
from analysis.stats.tolerance import Tolerance

RISK = 0.05
REAL_MEAN = 10.0

# Each draws the data of a model whose true difference is the second argument.
DrawBasis = Callable[[Generator, float], Basis]
DrawRows = Callable[[Generator, float], tuple[Floats, Floats]]
Trial = Callable[[Generator, float, Tolerance | None], str]


class Scenario(NamedTuple):
    label: str
    trial: Trial
    edge: float  # of the tolerance: wide enough that a perfect model usually passes
    promised: bool = True  # the method's assumptions hold
    percent: bool = False


def one_sample(rng: Generator, shift: float) -> Basis:
    return single_value_basis(rng.normal(REAL_MEAN + shift, 1, 6), REAL_MEAN, "one-sample")


def one_period(method: Literal["one-sample", "one-period"]) -> DrawBasis:
    return lambda rng, shift: single_value_basis(
        rng.normal(REAL_MEAN + shift, 1, 6), rng.normal(REAL_MEAN), method
    )


def welch(rng: Generator, shift: float, periods: int = 8) -> Basis:
    return welch_basis(rng.normal(REAL_MEAN + shift, 1, 30), rng.normal(REAL_MEAN, 2, periods))


def paired(rng: Generator, shift: float) -> Basis:
    days = rng.normal(REAL_MEAN, 3, 10)
    return paired_basis(days + rng.normal(shift, 1, 10), days + rng.normal(0, 1, 10))


def skewed(rng: Generator, shift: float) -> Basis:
    return single_value_basis(REAL_MEAN + shift + 1 - rng.exponential(1, 10), REAL_MEAN, "one-sample")


def autocorrelated(rng: Generator, shift: float) -> Basis:
    covariance = 0.5 ** np.abs(np.subtract.outer(np.arange(30), np.arange(30)))
    noise = np.linalg.cholesky(covariance) @ rng.normal(size=30)
    return single_value_basis(REAL_MEAN + shift + noise, REAL_MEAN, "one-sample")


def comparing(draw: DrawBasis, alternative: Literal["two-sided", "greater"] = "two-sided") -> Trial:
    """`rule` is the step of every comparison that gives its verdict."""
    return lambda rng, shift, tolerance: (
        rule(draw(rng, shift), Criteria(tolerance, alternative=alternative)).verdict
    )


def five_measures(shifted: int) -> Trial:
    def trial(rng: Generator, shift: float, tolerance: Tolerance | None) -> str:
        shifts = [shift] * shifted + [0.0] * (5 - shifted)
        return joint_verdict([rule(welch(rng, each), Criteria(tolerance)) for each in shifts], RISK)

    return trial


def replicated(rng: Generator, shift: float) -> tuple[Floats, Floats]:
    exact = np.repeat(np.linspace(5, 15, 6), 5)
    return exact + rng.normal(shift, 1, exact.size), exact


def tilted(rng: Generator, shift: float, funnel: bool = False) -> tuple[Floats, Floats]:
    """No replicates; the error grows from 0 to `shift`."""
    exact, along = np.linspace(5, 15, 30), np.linspace(0, 1, 30)
    return exact + rng.normal(shift * along, 0.2 + 1.8 * along if funnel else 1), exact


def bent(rng: Generator, shift: float, start: float = -1) -> tuple[Floats, Floats]:
    """No replicates; the error is `shift` times the square of a number that runs from `start` to 1."""
    exact = np.linspace(5, 15, 30)
    return exact + rng.normal(shift * np.linspace(start, 1, 30) ** 2, 1), exact


def both_noisy(rng: Generator, shift: float) -> tuple[Floats, Floats]:
    truth = rng.normal(REAL_MEAN, 1.5, 30)
    return truth + rng.normal(shift, 1, 30), truth + rng.normal(0, 1, 30)


def predicted(rng: Generator, shift: float) -> tuple[Floats, Floats]:
    truth = rng.uniform(7.5, 12.5, 30)
    return truth + shift, truth + rng.normal(0, 1, 30)


def assessing(draw: DrawRows, method: Kind) -> Trial:
    def trial(rng: Generator, shift: float, tolerance: Tolerance | None) -> str:
        rows = draw(rng, shift)
        if tolerance:  # the step that then gives the verdict, without the slower figures around it
            return apply_tolerance(*rows, method, tolerance, RISK, RISK).verdict
        return assess_adequacy(*rows, method).verdict

    return trial


SCENARIOS = (
    Scenario("One-sample, 6 runs", comparing(one_sample), 2),
    Scenario("One-sample, one-sided", comparing(one_sample, "greater"), 2),
    Scenario("One-period, 6 runs", comparing(one_period("one-period")), 5),
    Scenario("Welch, 30 runs, 8 real periods with twice the spread", comparing(welch), 3),
    Scenario("Paired, 10 periods", comparing(paired), 2),
    Scenario("Welch, tolerance as 30% of the observed mean", comparing(welch), 3, percent=True),
    Scenario("Paired, tolerance as 30% of the observed mean", comparing(paired), 3, percent=True),
    Scenario(
        "One-period, tolerance as 50% of the observation",
        comparing(one_period("one-period")),
        5,
        percent=True,
    ),
    Scenario("Five measures (Welch), one at the edge", five_measures(1), 3),
    Scenario("Five measures (Welch), all at the edge", five_measures(5), 3),
    Scenario("Exact, 6 points of 5 replicates", assessing(replicated, "exact"), 2.5),
    Scenario("Exact, 30 rows, error growing to the edge", assessing(tilted, "exact"), 2),
    Scenario("Exact, 30 rows, error bending to the edge at both ends", assessing(bent, "exact"), 2),
    Scenario(
        "Exact, 30 rows, error bending to the edge at one end", assessing(lambda *a: bent(*a, 0), "exact"), 3
    ),
    Scenario("Noisy, 30 rows", assessing(both_noisy, "noisy"), 3),
    Scenario("Deterministic, 30 rows", assessing(predicted, "deterministic"), 2),
    Scenario("Welch, 30 runs, 2 real periods", comparing(lambda *a: welch(*a, 2)), 12, False),
    Scenario("One-sample, tolerance a tenth of the standard error", comparing(one_sample), 0.04, False),
    Scenario("One-sample, 10 skewed (exponential) runs", comparing(skewed), 1.5, False),
    Scenario("One-sample, 30 runs with autocorrelation 0.5", comparing(autocorrelated), 1, False),
    Scenario(
        "Exact, 30 rows, scatter growing tenfold", assessing(lambda *a: tilted(*a, True), "exact"), 2, False
    ),
    Scenario("Wrong method: one period taken as a constant", comparing(one_period("one-sample")), 5, False),
    Scenario("Wrong method: noisy reference taken as exact", assessing(both_noisy, "exact"), 3, False),
    Scenario("Wrong method: Kleijnen on a deterministic model", assessing(predicted, "noisy"), 2, False),
)


class Rates(NamedTuple):
    perfect_failed: float  # without a tolerance
    edge_failed: float
    edge_passed: float


def error_rates(scenario: Scenario, trials: int) -> Rates:
    """A model on the edge is the worst case for both mistakes: only just valid, or only just invalid."""
    rng, edge = np.random.default_rng(1), scenario.edge
    tolerance = Tolerance.within(
        100 * edge / REAL_MEAN if scenario.percent else edge, percent=scenario.percent
    )
    perfect = [scenario.trial(rng, 0, None) for _ in range(trials)]
    on_edge = [scenario.trial(rng, edge, tolerance) for _ in range(trials)]
    counts = perfect.count("inadequate"), on_edge.count("inadequate"), on_edge.count("adequate")
    return Rates(*(each / trials for each in counts))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--trials", type=int, default=4000)
    trials = parser.parse_args().trials
    print("| Data | Promised | Perfect: inadequate | On the edge: inadequate | On the edge: adequate |")
    print("| --- | --- | --- | --- | --- |")
    for scenario in SCENARIOS:
        rates = " | ".join(f"{rate:.1%}" for rate in error_rates(scenario, trials))
        print(
            f"| {scenario.label} | {f'{RISK:.0%}' if scenario.promised else 'none'} | {rates} |", flush=True
        )


if __name__ == "__main__":
    main()
