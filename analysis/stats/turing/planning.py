"""What a round of a given size can show, found before it opens by simulating it."""

from collections import Counter
from dataclasses import dataclass
from functools import partial

import numpy as np

from analysis.errors import InputError
from analysis.stats.turing.decks import Deck
from analysis.stats.turing.many_rounds import verdicts
from analysis.stats.turing.panels import simulate_votes
from analysis.stats.turing.verdict import require_settings

SHARED_HUNCH = 0.3
OBVIOUS_FLAW = 0.75
SUBTLE_FLAW = 0.65
CONTROLS_CAUGHT = 0.85  # by an attentive panel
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
    controls: int = 0

    @property
    def passes_good_model(self) -> float:
        return self.shared_hunches.indistinguishable

    @property
    def exposes_bad_model(self) -> float:
        return self.obvious_flaw.distinguishable


def plan_round(
    *,
    real: int,
    simulated: int,
    experts: int,
    controls: int = 0,
    alpha: float = 0.05,
    margin: float = 0.15,
    seed: int = 0,
) -> RoundPlan:
    """The chance of each verdict for a deck and a panel.

    Every expert finishes, and is attentive: they catch 85% of the controls.

    Args:
        real: The number of real reports.
        simulated: The number of simulated ones.
        experts: The size of the panel.
        controls: The number of control reports.
        alpha: The risk of failing a valid model.
        margin: How far above guessing the panel's accuracy may be, for a pass.
        seed: Makes the random draws repeatable.

    Returns:
        A `RoundPlan`, with the chance that it `passes_good_model` and that it `exposes_bad_model`.

    Example:
        >>> simval.plan_round(real=5, simulated=5, experts=3).passes_good_model < 0.2
        True
    """
    require_settings(alpha, margin, seed)
    deck = Deck(real, simulated, controls)
    _require_design(deck, experts)
    rounds = min(MOST_ROUNDS, max(FEWEST_ROUNDS, JUDGMENTS_PER_SCENARIO // (experts * deck.size)))
    rng = np.random.default_rng(seed)

    def scenario(accuracy: float, hunch: float) -> Scenario:
        return simulate_scenario(
            deck, experts, accuracy, hunch, rounds=rounds, alpha=alpha, margin=margin, rng=rng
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
        controls=controls,
    )


def simulate_scenario(
    deck: Deck,
    experts: int,
    accuracy: float,
    hunch: float,
    *,
    rounds: int,
    alpha: float,
    margin: float,
    rng: np.random.Generator,
    recount: bool = True,
) -> Scenario:
    """The share of simulated rounds that end in each verdict."""
    play = partial(simulate_votes, rng, rounds=rounds, experts=experts, shared_hunch=hunch)
    votes = play(real=deck.real, simulated=deck.simulated, accuracy=accuracy)
    on_controls = play(real=0, simulated=deck.controls, accuracy=CONTROLS_CAUGHT) if deck.controls else None
    found = Counter(
        verdicts(
            votes, deck.real, alpha=alpha, margin=margin, rng=rng, on_controls=on_controls, recount=recount
        )
    )
    return Scenario(
        accuracy=accuracy,
        shared_hunch=hunch,
        indistinguishable=found["indistinguishable"] / rounds,
        inconclusive=found["inconclusive"] / rounds,
        distinguishable=found["distinguishable"] / rounds,
    )


def _require_design(deck: Deck, experts: int) -> None:
    if deck.controls < 0:
        raise InputError(f"controls must be 0 or more, not {deck.controls}.")
    for number, what in (
        (deck.real, "real report"),
        (deck.simulated, "simulated report"),
        (experts, "expert"),
    ):
        if number < 1:
            raise InputError(f"A round needs at least one {what}, not {number}.")
    reports = deck.size
    if reports > MOST_REPORTS or reports * experts > MOST_JUDGMENTS:
        raise InputError(
            f"Planning goes up to {MOST_REPORTS:,} reports and {MOST_JUDGMENTS:,} judgments. This design has "
            f"{reports:,} and {reports * experts:,}."
        )
