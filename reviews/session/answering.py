"""An expert's writes. Each takes the seat's lock and commits before it returns."""


from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from reviews.models import Judgment, Round, Seat
from reviews.session.door import NO_SUCH_LINK, Refused

CLOSED = _("This round has closed, so it takes no more answers.")
HANDED_IN = _("Your answers have been handed in, so they can no longer be changed.")
ELSEWHERE = _("This report was already answered in another browser or on paper. That answer stands.")
UNFINISHED = _("Some reports still need an answer before you can hand in.")


@transaction.atomic
def save_judgment(judgment: Judgment) -> None:
    """Make an unsaved judgment the final one for its seat and report. Sending it twice changes nothing."""
    seat = judgment.seat
    if _lock_open(seat).handed_in_at:
        raise Refused(HANDED_IN)
    earlier = seat.judgments.filter(report=judgment.report, final=True).first()
    if earlier is not None:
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


@transaction.atomic
def hand_in(seat: Seat) -> None:
    if _lock_open(seat).handed_in_at:
        return
    if seat.judgments.filter(final=True).count() < len(seat.order):
        raise Refused(UNFINISHED)
    seat.handed_in_at = timezone.now()
    seat.save(update_fields=["handed_in_at"])


def _lock_open(seat: Seat) -> Seat:
    """The seat as it stands now. The round is read after the lock is won, in case closing held it."""
    now = Seat.objects.select_for_update().filter(token=seat.token, revoked_at=None).first()
    if now is None:
        raise Refused(NO_SUCH_LINK, 404)
    if not Round.objects.filter(pk=seat.round_id, state=Round.State.OPEN).exists():
        raise Refused(CLOSED)
    return now


def _substance(judgment: Judgment) -> tuple[object, ...]:
    return judgment.call, judgment.confidence, judgment.cues, judgment.comment
