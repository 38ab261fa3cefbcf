"""A proposed deck in words, and what to do when a pass is out of its reach."""

from analysis.explain.turing_plan import about, deck_text
from analysis.explain.wording import count, listed
from analysis.stats.turing.proposal import Option, Proposal


def proposal_text(proposal: Proposal) -> str:
    chosen = proposal.chosen
    return (
        f"{deck_text(chosen.deck)}: about {chosen.deck.minutes} minutes each for "
        f"{count(chosen.experts, 'expert')}. A perfect model’s chance of passing is {about(chosen.passes)}."
    )


def out_of_reach_text(proposal: Proposal) -> str:
    """Empty where a pass is within reach."""
    chosen = proposal.chosen
    if chosen.within_reach:
        return ""
    text = (
        f"A pass is out of reach: with {deck_text(chosen.deck)} and {count(chosen.experts, 'expert')}, even "
        f"a perfect model’s chance is {about(chosen.passes)}. The chance of exposing a clearly flawed one is "
        f"{about(chosen.exposes)}."
    )
    if not proposal.remedies:
        return f"{text} No deck of a practical size would do with this margin: widen it."
    ways = "; or ".join(_remedy_text(remedy, proposal) for remedy in proposal.remedies)
    return f"{text} To bring a pass within reach, {ways}."


def _remedy_text(remedy: Option, proposal: Proposal) -> str:
    deck, supply = remedy.deck, proposal.supply
    steps = []
    if not supply.can_deal(deck):
        steps.append(f"load {_missing(remedy, proposal)}")
    if deck != proposal.chosen.deck:
        steps.append(f"deal {deck_text(deck)}, for about {deck.minutes} minutes")
    if remedy.experts != proposal.chosen.experts:
        steps.append(f"ask {count(remedy.experts, 'expert')}")
    return f"{', and '.join(steps)} (a chance of {about(remedy.passes)})"


def _missing(remedy: Option, proposal: Proposal) -> str:
    deck, supply = remedy.deck, proposal.supply
    if supply.matched:
        return count(deck.size - supply.total, "more matched period")
    real = max(0, deck.real - supply.real)
    simulated = max(0, deck.simulated - supply.simulated, deck.size - supply.total - real)
    wanted = {"real": real, "simulated": simulated}
    return listed([count(more, f"more {source} period") for source, more in wanted.items() if more])
