"""What a line-up's experts already know of the real history that they are to look for."""

from collections.abc import Sequence
from datetime import datetime

from analysis.explain.wording import count, listed
from analysis.notes import Note, NoteKind
from reviews.models import Expert, Round
from reviews.panels.seen_histories import seats_in_rounds, where_shown
from reviews.records.real_history import RealHistory


def objections(history: RealHistory, experts: Sequence[Expert]) -> list[str]:
    """Why any of them cannot sit. No reason overrules it: one pick could condemn a valid model."""
    found = []
    for expert, place in where_shown(history, experts).items():
        found.append(
            f"{expert} has been shown this real history in {str(place).lower()}, and could pick it by "
            "memory. Choose someone else."
        )
    for seat in seats_in_rounds(history, experts):
        if seat.round.state == Round.State.OPEN and not (seat.handed_in_at or seat.excluded_because):
            found.append(
                f"{seat.expert} is judging reports from this history in round {seat.round.number}, and could "
                "match them to its chart. Wait until they have handed in, or choose someone else."
            )
    return found


def met_in_rounds(history: RealHistory, experts: Sequence[Expert], before: datetime) -> list[str]:
    """A caution, if any of them had been dealt single periods of it by then."""
    seats = []
    for seat in seats_in_rounds(history, experts):
        if seat.round.opened_at and max(seat.added_at, seat.round.opened_at) < before:
            seats.append(seat)
    if not seats:
        return []
    who = count(len({seat.expert_id for seat in seats}), "expert")
    where = listed([f"round {number}" for number in sorted({seat.round.number for seat in seats})])
    text = f"{who} had met figures from this history in {where}, and might know it by them."
    return [Note(text, NoteKind.BLIND)]
