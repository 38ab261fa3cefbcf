"""Choosing a deck for the periods, experts and time at hand, and finding what would put a pass in reach."""

import math
from collections.abc import Iterator
from dataclasses import asdict, dataclass
from functools import lru_cache

import numpy as np

from analysis.errors import InputError
from analysis.stats.turing.decks import (
    MOST_CONTROLS,
    MOST_OF_A_SOURCE,
    SECONDS_A_REPORT,
    USUAL_MINUTES,
    USUAL_PANEL,
    Deck,
    Supply,
)
from analysis.stats.turing.planning import (
    OBVIOUS_FLAW,
    SHARED_HUNCH,
    RoundPlan,
    plan_round,
    simulate_scenario,
)
from analysis.stats.turing.verdict import FEWEST_OF_A_SOURCE, require_settings

WITHIN_REACH = 0.5  # the chance that a perfect model passes
AIM = 0.7  # what a suggested change must bring that chance up to
FEWEST_CONTROLS = 4
SMALLEST_WITH_CONTROLS = 16  # a smaller deck can only expose a model, and needs every place for that
AS_GOOD = 0.03  # a shorter deck is preferred if it gives up no more of its chances than this
MOST_TO_ONE = 4  # past this, more reports of the plentiful source add next to nothing
ROUNDS, FEWEST_ROUNDS, MOST_JUDGMENTS = 1000, 200, 1_000_000
LARGEST_PANEL = 200  # more experts than this change nothing
LARGER_PANELS = (3, 4, 5, 6, 8, 10, 15)
LARGER_DECKS = (24, 30, 36, 42, 48, 60, 72, 96, 144, 240, 400)


@dataclass(frozen=True)
class Option:
    """A deck and a panel, with their chances by simulation."""

    deck: Deck
    experts: int
    passes: float  # a perfect model
    exposes: float  # a model that experts call rightly three times in four

    @property
    def within_reach(self) -> bool:
        return self.passes >= WITHIN_REACH


@dataclass(frozen=True)
class Proposal:
    chosen: Option
    supply: Supply
    remedies: tuple[Option, ...]  # if a pass is out of reach, designs that would bring it within reach


def propose_deck(
    supply: Supply,
    *,
    experts: int = USUAL_PANEL,
    minutes: int = USUAL_MINUTES,
    controls: bool = True,
    alpha: float = 0.05,
    margin: float = 0.15,
) -> Proposal:
    """The deck with the best chance of a verdict that these periods can fill and these experts have time for.

    `minutes` is what each expert can spare. The deck has controls if they are wanted and there is room.
    """
    require_settings(alpha, margin, 0)
    if experts < 1:
        raise InputError(f"A round needs at least one expert, not {experts}.")
    longest = minutes * 60 // SECONDS_A_REPORT
    if longest < 2 * FEWEST_OF_A_SOURCE:
        raise InputError(f"Each expert needs at least 2 minutes, not {minutes}.")
    sizes = [size for size in LARGER_DECKS if longest / 3 <= size < longest and size >= 48] + [longest]
    options = [_best_of_size(size, supply, experts, controls, alpha, margin) for size in sizes]
    possible = [option for option in options if option]
    if not possible:
        raise InputError(
            f"A deck needs at least two real and two simulated periods, and there are {supply.real:,} and "
            f"{supply.simulated:,}{', each of which can be dealt only once' if supply.matched else ''}. "
            "Load more periods, or cut the data into shorter ones."
        )
    best = max(map(_merit, possible))
    chosen = next(option for option in possible if _merit(option) >= best - AS_GOOD)
    return _assessed(chosen.deck, experts, supply, controls, alpha, margin)


def assess_deck(
    deck: Deck, supply: Supply, *, experts: int, alpha: float = 0.05, margin: float = 0.15
) -> Proposal:
    """The same answer, for a deck that has been chosen already."""
    return _assessed(deck, experts, supply, deck.controls > 0, alpha, margin)


@lru_cache(maxsize=64)
def full_plan(deck: Deck, experts: int, alpha: float, margin: float) -> RoundPlan:
    """The finer simulation that a deck gets once it is chosen, so that every page gives it one figure."""
    return plan_round(**asdict(deck), experts=min(experts, LARGEST_PANEL), alpha=alpha, margin=margin)


def _assessed(
    deck: Deck, experts: int, supply: Supply, controls: bool, alpha: float, margin: float
) -> Proposal:
    plan = full_plan(deck, experts, alpha, margin)
    chosen = Option(deck, experts, plan.passes_good_model, plan.exposes_bad_model)
    remedies = () if chosen.within_reach else tuple(_remedies(chosen, supply, controls, alpha, margin))
    return Proposal(chosen, supply, remedies)


def _remedies(
    chosen: Option, supply: Supply, controls: bool, alpha: float, margin: float
) -> Iterator[Option]:
    """A larger panel for the same deck, and a better deck: from these periods if possible, or from more."""
    panels = [size for size in LARGER_PANELS if size > chosen.experts]
    for experts in panels:
        if (option := _option(chosen.deck, experts, alpha, margin)).passes >= AIM:
            yield option
            break
    more_runs = Supply(supply.real, MOST_OF_A_SOURCE)
    plenty = Supply(MOST_OF_A_SOURCE + MOST_CONTROLS, MOST_OF_A_SOURCE)
    experts = max(chosen.experts, USUAL_PANEL)
    for periods in (supply, plenty) if supply.matched else (supply, more_runs, plenty):
        for size in LARGER_DECKS:
            found = _best_of_size(size, periods, experts, controls, alpha, margin)
            if found and found.passes >= AIM:
                if found.deck != chosen.deck:
                    yield found
                return
            if not found or found.deck.size < size - 1:  # these periods fill no larger deck
                break


def _best_of_size(
    size: int, supply: Supply, experts: int, controls: bool, alpha: float, margin: float
) -> Option | None:
    size = min(size, supply.total)
    decks = []
    if controls and size >= SMALLEST_WITH_CONTROLS:
        # From one report in ten to one in six: a few controls leave an attentive panel little to prove it by.
        counts = {
            min(MOST_CONTROLS, max(FEWEST_CONTROLS, math.floor(size / one_in))) for one_in in (10, 8, 6)
        }
        decks = [deck for count in sorted(counts) if (deck := _filled(size, count, supply))]
    if not decks and (deck := _filled(size, 0, supply)):
        decks = [deck]
    return max((_option(deck, experts, alpha, margin) for deck in decks), key=_merit, default=None)


def _filled(size: int, controls: int, supply: Supply) -> Deck | None:
    """As even as the periods allow. Where one source runs short, the other makes up the size."""
    places = min(size - controls, 2 * MOST_OF_A_SOURCE)
    real = min(supply.real, max(places // 2, places - supply.simulated))
    simulated = min(supply.simulated, places - real)
    real, simulated = min(real, MOST_TO_ONE * simulated), min(simulated, MOST_TO_ONE * real)
    if min(real, simulated) < FEWEST_OF_A_SOURCE:
        return None
    return Deck(min(real, MOST_OF_A_SOURCE), min(simulated, MOST_OF_A_SOURCE), controls)


def _merit(option: Option) -> float:
    return option.passes + option.exposes


@lru_cache(maxsize=512)
def _option(deck: Deck, experts: int, alpha: float, margin: float) -> Option:
    rounds = min(ROUNDS, max(FEWEST_ROUNDS, MOST_JUDGMENTS // (experts * deck.size)))
    rng = np.random.default_rng(0)
    perfect, flawed = (
        simulate_scenario(
            deck,
            experts,
            accuracy,
            SHARED_HUNCH,
            rounds=rounds,
            alpha=alpha,
            margin=margin,
            rng=rng,
            recount=False,
        )
        for accuracy in (0.5, OBVIOUS_FLAW)
    )
    return Option(deck, experts, perfect.indistinguishable, flawed.distinguishable)
