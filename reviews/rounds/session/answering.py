"""An expert's writes. Each takes the seat's lock and commits before it returns."""

from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from reviews.models import Judgment, Round, Seat
from reviews.panels.expert_access import HANDED_IN, NO_SUCH_LINK, Refused
from reviews.panels.seats import handed_in
from reviews.panels.write_lock import queued_transaction
from reviews.records.round_answers import given_in
from reviews.rounds.session.seat_state import SeatState, lock_seat_state

CLOSED = _("This round has closed, so it takes no more answers.")
ELSEWHERE = _("This report was already answered in another browser or on paper. That answer stands.")
UNFINISHED = _("Some reports still need an answer before you can hand in.")


@queued_transaction()
def save_judgment(judgment: Judgment) -> None:
    """Make an unsaved judgment the final one for its seat and report. Sending it twice changes nothing."""
    save_under_lock(judgment, _lock(judgment.seat))


def save_under_lock(judgment: Judgment, state: SeatState) -> None:
    """The same, for a caller whose transaction has just read `state` with `lock_seat_state`."""
    _require_open(state)
    if state.handed_in:
        raise Refused(HANDED_IN)
    if judgment.report in state.judged:
        earlier = judgment.seat.judgments.get(report=judgment.report, final=True)
        # Before the comparison, or the reply would tell another browser whether it had guessed the call.
        if earlier.browser != judgment.browser:
            raise Refused(ELSEWHERE)
        if _substance(earlier) == _substance(judgment):
            return
        earlier.final = False
        earlier.save(update_fields=["final"])
        if earlier.seconds is not None:
            judgment.seconds = round(earlier.seconds + (judgment.seconds or 0), 1)
    judgment.save()


@queued_transaction()
def hand_in(seat: Seat) -> None:
    state = _lock(seat)
    _require_open(state)
    if state.handed_in:
        return
    if len(state.judged) < len(state.order):
        raise Refused(UNFINISHED)
    seat.handed_in_at = timezone.now()
    seat.save(update_fields=["handed_in_at"])
    handed_in.send(Seat, seat=seat)


def _lock(seat: Seat) -> SeatState:
    state = lock_seat_state(seat.token)
    if state is None:
        raise Refused(NO_SUCH_LINK, 404)
    return state


def _require_open(state: SeatState) -> None:
    if state.round_state != Round.State.OPEN:
        raise Refused(CLOSED)


def _substance(judgment: Judgment) -> dict[str, object]:
    """What the expert said, apart from how long it took and who typed it in."""
    return given_in(judgment) | {"seconds": None, "entered_by": ""}
