"""Who sits on a line-up's panel."""

from django.db import transaction

from analysis.errors import InputError
from reviews.lineups.opening import random_order
from reviews.lineups.readiness import knows_the_history
from reviews.models import Expert, Lineup, LineupSeat
from reviews.panels.seats import record_of, require_room
from reviews.panels.seen_histories import where_shown


@transaction.atomic
def seat_in_lineup(lineup: Lineup, expert: Expert, *, by: str) -> LineupSeat:
    """No reason lets in one who knows the real history: their one pick could condemn a valid model."""
    require_room(lineup, expert)
    if lineup.state == Lineup.State.DRAFT:
        return lineup.seats.create(expert=expert)
    design = lineup.seal.opened()
    if places := where_shown(design.real_history(), [expert]):
        raise InputError(f"{knows_the_history(expert, places[expert])} Choose someone else.")
    seat = lineup.seats.create(expert=expert, order=random_order(len(design.runs)))
    record_of(seat, by, "expert added")
    return seat
