"""Keeping a closed round's deck out of print while an open round uses part of it."""

from collections.abc import Sequence

from analysis.models import Study
from reviews.models import Round, Seal
from reviews.rounds.design import Design
from reviews.rounds.sightings import same_period


def open_designs(study: Study) -> list[Design]:
    seals = Seal.objects.filter(round__study=study, round__state=Round.State.OPEN)
    return [seal.opened() for seal in seals]


def withheld(closed: Design, still_open: Sequence[Design]) -> bool:
    """All of a deck or none of it, since a gap would say which report had come round again.

    A paired deck is matched by key alone: a period's real report tells its simulated one, and the reverse.
    """
    for design in still_open:
        dealt = {(card.source, card.period.key): card.period for card in design.deck}
        keys = {key for _, key in dealt}
        for card in (*closed.deck, *closed.practice):
            twin = dealt.get((card.source, card.period.key))
            if (design.paired and card.period.key in keys) or (twin and same_period(card.period, twin)):
                return True
    return False
