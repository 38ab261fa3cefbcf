"""The four ways to estimate the difference. They differ only in what the real data are.

Given a `risk`, each allows for events that a few unvarying counts may have missed: see `unseen.py`.
"""

import math
from dataclasses import dataclass

from numpy.typing import ArrayLike

from analysis.errors import InputError
from analysis.stats.comparison.estimate import Estimate
from analysis.stats.comparison.pairing import Keys, Pairing, join_periods
from analysis.stats.comparison.sample import Sample, read_sample, require_workable, summarise
from analysis.stats.comparison.unseen import is_all_zero, sd_of_unseen_events, unseen_sd
from analysis.stats.power.design import Design, Method


@dataclass(frozen=True)
class Basis:
    design: Design
    simulated: Sample
    real: Sample
    differences: Sample | None = None
    pairing: Pairing | None = None

    @property
    def estimate(self) -> Estimate:
        precision = self.design.precision(self.simulated.n)
        difference = self.differences.mean if self.differences else self.simulated.mean - self.real.mean
        return Estimate(difference, precision.se, precision.df)


def single_value_basis(simulated: ArrayLike, real: float, method: Method, risk: float | None = None) -> Basis:
    runs = read_sample(simulated, "simulated values")
    if not math.isfinite(real):
        raise InputError(f"The real value must be a finite number, not {real}.")
    sd = runs.sd
    if risk and is_all_zero(runs):
        # One observed period says far less about a rare event than the runs do, so it sets the bound.
        sd = sd_of_unseen_events(1 if method == "one-period" else runs.n, risk)
    if not sd:
        raise InputError(
            f"All {runs.n:,} simulated values are {runs.mean:g}, so there is no variation to test against. "
            "If the model is random, give each run its own seed."
        )
    return Basis(Design(sd, method), runs, read_sample([real], "real values", fewest=1))


def welch_basis(simulated: ArrayLike, real: ArrayLike, risk: float | None = None) -> Basis:
    runs, periods = read_sample(simulated, "simulated values"), read_sample(real, "real values")
    if not (runs.sd or periods.sd or (risk and is_all_zero(runs) and is_all_zero(periods))):
        raise InputError(
            f"Every simulated value is {runs.mean:g} and every real value is {periods.mean:g}, "
            "so there is no variation to test against."
        )
    sd, real_sd = runs.sd or 0.0, periods.sd
    if risk:
        sd = sd or unseen_sd(runs, periods, risk)
        real_sd = real_sd or unseen_sd(periods, runs, risk)
    return Basis(Design(sd, "welch", real_sd, periods.n), runs, periods)


def paired_basis(
    simulated: ArrayLike,
    real: ArrayLike,
    simulated_keys: Keys | None = None,
    real_keys: Keys | None = None,
    risk: float | None = None,
) -> Basis:
    pairs = join_periods(simulated, real, simulated_keys, real_keys)
    if pairs.real.size < 2:
        raise InputError(
            f"There are too few periods with both a simulated and a real value: {pairs.real.size}. "
            "It takes at least 2."
        )
    require_workable(pairs.simulated, "simulated values")
    require_workable(pairs.real, "real values")
    runs, periods = (
        summarise(pairs.simulated, pairs.simulated_dropped),
        summarise(pairs.real, pairs.real_dropped),
    )
    differences = summarise(pairs.simulated - pairs.real, scale=max(runs.scale, periods.scale))
    sd = differences.sd
    if risk and (sd or (is_all_zero(runs) and is_all_zero(periods))):
        sd = max(sd or 0.0, unseen_sd(runs, periods, risk), unseen_sd(periods, runs, risk))
    if not sd:
        raise InputError(
            f"Simulated minus real is {differences.mean:g} in all {differences.n:,} periods, so there is no "
            "variation to test against. Check that one side is not a copy of the other."
        )
    return Basis(Design(sd, "paired"), runs, periods, differences, pairs.pairing)
