"""Keeping a closed round's deck out of print while an open round uses part of it."""

from collections.abc import Sequence

from analysis.models import Study
from reviews.models import Round
from reviews.rounds.design import Design
from reviews.rounds.sightings import same_period


def withheld_rounds(study: Study) -> list[Round]:
    """A round drawn while another was open passed over that one's periods, and its seed would show which."""
    rounds = study.rounds.select_related("seal")
    if not (still_open := list(rounds.filter(state=Round.State.OPEN))):
        return []
    designs, since = (
        [each.seal.opened() for each in still_open],
        min(r.opened_at for r in still_open if r.opened_at),
    )
    return [
        each
        for each in rounds.filter(state=Round.State.CLOSED)
        if (each.opened_at and each.opened_at >= since) or _shares_periods(each.seal.opened(), designs)
    ]


def _shares_periods(closed: Design, still_open: Sequence[Design]) -> bool:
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
