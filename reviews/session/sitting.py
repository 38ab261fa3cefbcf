"""One expert's place in a round, as one browser may know it."""

from functools import cached_property, lru_cache

from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from reviews.models import DeckReport, Judgment, Round, Seat
from reviews.reports.report import Report
from reviews.session.browser import Browser
from reviews.session.door import NO_SUCH_LINK, Refused

NOT_YET = _("This round has not opened yet. Keep the link: it will work as soon as it has.")


class Sitting:
    """Reports go by their position in the expert's own order. Deck numbers never reach the browser."""

    def __init__(self, token: str, browser: Browser) -> None:
        seat = Seat.objects.select_related("round").filter(token=token, revoked_at=None).first()
        if seat is None:
            raise Refused(NO_SUCH_LINK, 404)
        if seat.round.state == Round.State.DRAFT:
            raise Refused(NOT_YET, 403)
        self.seat, self.round, self.browser = seat, seat.round, browser
        self.size = len(seat.order)

    @property
    def can_answer(self) -> bool:
        return self.round.state == Round.State.OPEN and self.seat.handed_in_at is None

    @cached_property
    def answered(self) -> set[int]:
        numbers = set(self.seat.judgments.filter(final=True).values_list("report", flat=True))
        return {position for position, number in enumerate(self.seat.order, start=1) if number in numbers}

    def number_at(self, position: int) -> int:
        return int(self.seat.order[position - 1])

    def report_at(self, position: int) -> Report:
        return _frozen_report(self.round.pk, self.round.fingerprint, self.number_at(position))

    def own_judgments(self) -> dict[int, Judgment]:
        """By position: those that this browser gave, and no others."""
        given = self.seat.judgments.filter(final=True, browser=self.browser.mark)
        return {self.seat.order.index(judgment.report) + 1: judgment for judgment in given}

    def url(self, route: str = "session", *arguments: int) -> str:
        return reverse(route, args=[self.seat.token, *arguments])

    def onward(self, after: int = 0) -> str:
        """The next report without an answer, or else the overview."""
        ahead = (*range(after + 1, self.size + 1), *range(1, after))
        position = next((position for position in ahead if position not in self.answered), None)
        return self.url("session_report", position) if position else self.url("session_overview")


@lru_cache(maxsize=2048)
def _frozen_report(round_id: int, fingerprint: str, number: int) -> Report:
    """The fingerprint is in the cache's key because a restore can give a round's id to another round."""
    return DeckReport.objects.get(round_id=round_id, number=number).report()
