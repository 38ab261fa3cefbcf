"""What a round of a given size can show, found before it opens by simulating it."""

from collections import Counter
from dataclasses import dataclass

import numpy as np

from analysis.errors import InputError
from analysis.stats.turing.many_rounds import verdicts
from analysis.stats.turing.panels import simulate_votes
from analysis.stats.turing.verdict import require_settings

SHARED_HUNCH = 0.3
OBVIOUS_FLAW = 0.75
SUBTLE_FLAW = 0.65
# Large designs get fewer simulated rounds, which keeps the time bounded.
MOST_ROUNDS, FEWEST_ROUNDS = 2000, 200
JUDGMENTS_PER_SCENARIO = 4_000_000
MOST_REPORTS, MOST_JUDGMENTS = 2000, 100_000


@dataclass(frozen=True)
class Scenario:
    """What is supposed of the experts, and the chance of each verdict."""

    accuracy: float
    shared_hunch: float
    indistinguishable: float
    inconclusive: float
    distinguishable: float


@dataclass(frozen=True)
class RoundPlan:
    real: int
    simulated: int
    experts: int
    alpha: float
    margin: float
    seed: int
    rounds: int  # simulated for each scenario
    independent_guessers: Scenario
    shared_hunches: Scenario
    subtle_flaw: Scenario
    obvious_flaw: Scenario

    @property
    def passes_good_model(self) -> float:
        return self.shared_hunches.indistinguishable

    @property
    def exposes_bad_model(self) -> float:
        return self.obvious_flaw.distinguishable


def plan_round(
    *, real: int, simulated: int, experts: int, alpha: float = 0.05, margin: float = 0.15, seed: int = 0
) -> RoundPlan:
    """The chance of each verdict for a deck of `real` + `simulated` reports, which every expert finishes."""
    require_settings(alpha, margin, seed)
    _require_design(real, simulated, experts)
    rounds = min(MOST_ROUNDS, max(FEWEST_ROUNDS, JUDGMENTS_PER_SCENARIO // (experts * (real + simulated))))
    rng = np.random.default_rng(seed)

    def scenario(accuracy: float, hunch: float) -> Scenario:
        votes = simulate_votes(
            rng,
            rounds=rounds,
            experts=experts,
            real=real,
            simulated=simulated,
            accuracy=accuracy,
            shared_hunch=hunch,
        )
        found = Counter(verdicts(votes, real, alpha=alpha, margin=margin, rng=rng))
        return Scenario(
            accuracy=accuracy,
            shared_hunch=hunch,
            indistinguishable=found["indistinguishable"] / rounds,
            inconclusive=found["inconclusive"] / rounds,
            distinguishable=found["distinguishable"] / rounds,
        )

    return RoundPlan(
        real=real,
        simulated=simulated,
        experts=experts,
        alpha=alpha,
        margin=margin,
        seed=seed,
        rounds=rounds,
        independent_guessers=scenario(0.5, 0),
        shared_hunches=scenario(0.5, SHARED_HUNCH),
        subtle_flaw=scenario(SUBTLE_FLAW, SHARED_HUNCH),
        obvious_flaw=scenario(OBVIOUS_FLAW, SHARED_HUNCH),
    )


def _require_design(real: int, simulated: int, experts: int) -> None:
    for number, what in ((real, "real report"), (simulated, "simulated report"), (experts, "expert")):
        if number < 1:
            raise InputError(f"A round needs at least one {what}, not {number}.")
    reports = real + simulated
    if reports > MOST_REPORTS or reports * experts > MOST_JUDGMENTS:
        raise InputError(
            f"Planning goes up to {MOST_REPORTS:,} reports and {MOST_JUDGMENTS:,} judgments. This design has "
            f"{reports:,} and {reports * experts:,}."
        )
