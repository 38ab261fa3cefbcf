"""One expert's place in a round, as one browser may know it."""

from collections.abc import Collection
from functools import cached_property, lru_cache
from itertools import chain
from typing import NamedTuple

from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from reviews.models import DeckReport, Judgment, Round, Seat
from reviews.panels.browser import Browser
from reviews.panels.expert_access import NO_SUCH_LINK, Refused
from reviews.records.report import Report
from reviews.rounds.session.seat_state import SeatState, find_seat_state, lock_seat_state

NOT_YET = _("This round has not opened yet. Keep the link: it will work as soon as it has.")


class FrozenReport(NamedTuple):
    """Names a report that can never change."""

    round_id: int
    fingerprint: str  # because a restore can give a round's id to another round
    number: int

    def read(self) -> Report:
        return _read(self)

    def ticked(self, sent: Collection[str]) -> list[str]:
        """Those of its cues that were sent, in its own order."""
        return [cue for cue in self.read().cues() if cue in sent]


class Sitting:
    """Reports go by their position in the expert's own order. Deck numbers never reach the browser."""

    def __init__(self, state: SeatState, browser: Browser) -> None:
        self.state, self.browser = state, browser
        self.size = len(state.order)

    @cached_property
    def answered(self) -> set[int]:
        return set(filter(self.has_answered, range(1, self.size + 1)))

    def has_answered(self, position: int) -> bool:
        return self.state.order[position - 1] in self.state.judged

    @cached_property
    def seat(self) -> Seat:
        return self.state.seat()

    @property
    def round(self) -> Round:
        return self.seat.round

    @property
    def can_answer(self) -> bool:
        return self.state.round_state == Round.State.OPEN and not self.state.handed_in

    def report_at(self, position: int) -> FrozenReport:
        return FrozenReport(self.state.round_id, self.state.fingerprint, self.state.order[position - 1])

    def own_judgments(self) -> dict[int, Judgment]:
        """By position: those that this browser gave, and no others."""
        given = self.seat.judgments.filter(final=True, browser=self.browser.mark)
        return {self.state.order.index(judgment.report) + 1: judgment for judgment in given}

    def url(self) -> str:
        return _start_url(self.state.token)

    def onward(self, after: int = 0) -> str:
        """The next report without an answer, or else the overview."""
        ahead = chain(range(after + 1, self.size + 1), range(1, after))
        position = next((position for position in ahead if not self.has_answered(position)), None)
        return f"{_start_url(self.state.token)}{position or 'overview'}/"


def sitting_for(token: str, browser: Browser, *, lock: bool = False) -> Sitting:
    """With `lock`, in a transaction, the seat stays as it is read until that ends."""
    state = lock_seat_state(token) if lock else find_seat_state(token)
    if state is None:
        raise Refused(NO_SUCH_LINK, 404)
    if state.round_state == Round.State.DRAFT:
        raise Refused(NOT_YET, 403)
    return Sitting(state, browser)


@lru_cache(maxsize=2048)
def _read(report: FrozenReport) -> Report:
    return DeckReport.objects.get(round_id=report.round_id, number=report.number).report()


@lru_cache(maxsize=2048)
def _start_url(token: str) -> str:
    return reverse("session", args=[token])
