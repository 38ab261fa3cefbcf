"""An expert's writes. Each takes the seat's lock and commits before it returns."""

from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from reviews.models import LineupSeat
from reviews.panels.expert_access import HANDED_IN, Refused
from reviews.panels.own_seat import lock_open_seat
from reviews.panels.seats import handed_in
from reviews.panels.write_lock import queued_transaction

CLOSED = _("This line-up has closed, so it takes no more answers.")
ELSEWHERE = _("A chart was already picked in another browser. That answer stands.")
UNFINISHED = _("Pick a chart before you hand in.")


@queued_transaction()
def save_pick(seat: LineupSeat, position: int, comment: str, browser: str) -> None:
    """`position` is in the expert's own order. Sending it twice changes nothing."""
    seat = lock_open_seat(seat, if_closed=CLOSED)
    if seat.handed_in_at:
        raise Refused(HANDED_IN)
    chart = seat.order[position - 1]
    if earlier := seat.picks.filter(final=True).first():
        # Before the comparison, or the reply would tell another browser whether it had guessed the pick.
        if earlier.browser != browser:
            raise Refused(ELSEWHERE)
        if (earlier.chart, earlier.comment) == (chart, comment):
            return
        earlier.final = False
        earlier.save(update_fields=["final"])
    seat.picks.create(chart=chart, comment=comment, browser=browser)


@queued_transaction()
def hand_in(seat: LineupSeat) -> None:
    seat = lock_open_seat(seat, if_closed=CLOSED)
    if seat.handed_in_at:
        return
    if not seat.picks.exists():
        raise Refused(UNFINISHED)
    seat.handed_in_at = timezone.now()
    seat.save(update_fields=["handed_in_at"])
    handed_in.send(LineupSeat, seat=seat)
