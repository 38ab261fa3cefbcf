"""Who sits on a line-up's panel."""

from django.db import transaction

from analysis.errors import InputError
from reviews.lineups.panel import objections
from reviews.models import Expert, Lineup, LineupSeat
from reviews.panels.seats import random_order, record_of, require_room


@transaction.atomic
def seat_in_lineup(lineup: Lineup, expert: Expert, *, by: str) -> LineupSeat:
    require_room(lineup, expert)
    if lineup.state == Lineup.State.DRAFT:
        return lineup.seats.create(expert=expert)
    design = lineup.seal.opened()
    if found := objections(design.real_history(), [expert]):
        raise InputError(found[0])
    seat = lineup.seats.create(expert=expert, order=random_order(len(design.runs)))
    record_of(seat, by, "expert added")
    return seat
