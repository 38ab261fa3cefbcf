"""The planner's advice for a round, from the periods that its data hold. A heavy import."""

from analysis.stats.turing.decks import USUAL_MINUTES, USUAL_PANEL, Supply
from analysis.stats.turing.proposal import Proposal, assess_deck, propose_deck
from reviews.models import Round
from reviews.reports.study_layout import style_of
from reviews.rounds.pool import Pool, pool_of


def propose_design(
    round: Round, *, experts: int = USUAL_PANEL, minutes: int = USUAL_MINUTES
) -> Proposal | None:
    """Give a round the deck with the best chance of a verdict. Nothing is saved.

    It has controls if a figure can be altered. None, with the round unchanged, until it has both datasets.
    Raises `InputError` where they hold too few periods for any deck.
    """
    if (pool := _pool(round)) is None:
        return None
    proposal = propose_deck(
        _supply(round, pool),
        experts=experts,
        minutes=minutes,
        controls=bool(pool.alterer.moves),
        alpha=round.alpha,
        margin=round.margin,
    )
    deck = proposal.chosen.deck
    round.real_count, round.simulated_count, round.control_count = deck.real, deck.simulated, deck.controls
    return proposal


def assess_design(round: Round, pool: Pool, experts: int) -> Proposal:
    """The chances of the deck that the round has, and what would put a pass within reach if it is not."""
    return assess_deck(
        round.deck, _supply(round, pool), experts=experts, alpha=round.alpha, margin=round.margin
    )


def assess_unsaved(round: Round, experts: int) -> Proposal | None:
    """The same, for a round that need not be a draft yet. None until it has both datasets."""
    pool = _pool(round)
    return assess_design(round, pool, experts) if pool else None


def _pool(round: Round) -> Pool | None:
    output = round.version.output()
    if round.real is None or output is None:
        return None
    style = style_of(round.study, [round.real, output])
    return pool_of(round, {"real": round.real, "simulated": output}, style, [])


def _supply(round: Round, pool: Pool) -> Supply:
    """What the practice reports leave for the deck."""
    supply = pool.stock.supply()
    aside = round.practice_count * (2 if supply.matched else 1)
    return Supply(max(0, supply.real - aside), max(0, supply.simulated - aside), supply.matched)
