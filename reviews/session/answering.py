"""An expert's writes. Each takes the seat's lock and commits before it returns."""

from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from reviews.models import Judgment, Round, Seat
from reviews.session.door import NO_SUCH_LINK, Refused
from reviews.session.places import Place, lock_place
from reviews.session.turns import transaction_in_turn

CLOSED = _("This round has closed, so it takes no more answers.")
HANDED_IN = _("Your answers have been handed in, so they can no longer be changed.")
ELSEWHERE = _("This report was already answered in another browser or on paper. That answer stands.")
UNFINISHED = _("Some reports still need an answer before you can hand in.")


@transaction_in_turn()
def save_judgment(judgment: Judgment) -> None:
    """Make an unsaved judgment the final one for its seat and report. Sending it twice changes nothing."""
    place = _lock_open(judgment.seat)
    if place.handed_in:
        raise Refused(HANDED_IN)
    if judgment.report in place.judged:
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


@transaction_in_turn()
def hand_in(seat: Seat) -> None:
    place = _lock_open(seat)
    if place.handed_in:
        return
    if len(place.judged) < len(place.order):
        raise Refused(UNFINISHED)
    seat.handed_in_at = timezone.now()
    seat.save(update_fields=["handed_in_at"])


def _lock_open(seat: Seat) -> Place:
    place = lock_place(seat.token)
    if place is None:
        raise Refused(NO_SUCH_LINK, 404)
    if place.state != Round.State.OPEN:
        raise Refused(CLOSED)
    return place


def _substance(judgment: Judgment) -> tuple[object, ...]:
    return judgment.call, judgment.confidence, judgment.cues, judgment.comment
