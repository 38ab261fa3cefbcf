"""An expert's writes. Each takes the seat's lock and commits before it returns."""

from collections.abc import Sequence

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from reviews.models import ReviewSeat
from reviews.panels.expert_access import HANDED_IN, Refused
from reviews.panels.own_seat import lock_open_seat
from reviews.records.review_answers import AnyAnswer

CLOSED = _("This review has closed, so it takes no more answers.")
ELSEWHERE = _("This page was already answered in another browser. Those answers stand.")
LOCKED = _("You have gone on to see the model, so what you expected beforehand can no longer be changed.")
TOO_SOON = _("Say what you would expect first. The model’s figures come after that.")
UNFINISHED = _("There are pages that you have not been through yet.")


@transaction.atomic
def save_sheet(seat: ReviewSeat, page: str, answers: Sequence[AnyAnswer], browser: str = "") -> None:
    """Make these the final answers on a page. Sending them twice changes nothing."""
    now = lock_open_seat(seat, if_closed=CLOSED)
    earlier = seat.sheets.filter(page=page, final=True).first()
    if earlier is not None:
        # Before the comparison, or the reply would tell another browser whether it had guessed the answers.
        if earlier.browser != browser:
            raise Refused(ELSEWHERE)
        if earlier.answers() == list(answers):
            return
    if now.handed_in_at:
        raise Refused(HANDED_IN)
    beforehand = page in seat.review.shown().pages_before()
    if beforehand and now.revealed_at:
        raise Refused(LOCKED)
    if not beforehand and not now.revealed_at:
        raise Refused(TOO_SOON)
    seat.sheets.filter(page=page, final=True).update(final=False)
    seat.sheets.create(page=page, content=list(answers), browser=browser)


@transaction.atomic
def reveal(seat: ReviewSeat) -> None:
    """Lock what the expert expected. From now on their link shows the model."""
    seat.revealed_at = lock_open_seat(seat, if_closed=CLOSED).revealed_at
    if seat.revealed_at is None:
        _require_saved(seat, seat.review.shown().pages_before())
        seat.revealed_at = timezone.now()
        seat.save(update_fields=["revealed_at"])


@transaction.atomic
def hand_in(seat: ReviewSeat) -> None:
    if lock_open_seat(seat, if_closed=CLOSED).handed_in_at is None:
        _require_saved(seat, seat.review.shown().pages())
        seat.handed_in_at = timezone.now()
        seat.save(update_fields=["handed_in_at"])


def _require_saved(seat: ReviewSeat, pages: Sequence[str]) -> None:
    if seat.sheets.filter(final=True, page__in=pages).count() < len(pages):
        raise Refused(UNFINISHED)
