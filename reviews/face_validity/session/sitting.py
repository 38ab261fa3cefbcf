"""One expert's place in a review, as one browser may know it."""

from functools import cached_property

from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from reviews.models import Review, ReviewSeat
from reviews.panels.browser import Browser
from reviews.panels.own_seat import find_seat
from reviews.records.review_answers import AnyAnswer

NOT_YET = gettext_lazy("This review has not opened yet. Keep the link: it will work as soon as it has.")


class Sitting:
    def __init__(self, token: str, browser: Browser) -> None:
        seat = find_seat(ReviewSeat.objects.select_related("review__version"), token, if_draft=NOT_YET)
        self.seat, self.review, self.browser = seat, seat.review, browser
        self.showing = seat.review.shown()
        self.pages = self.showing.pages()

    @property
    def can_answer(self) -> bool:
        return self.review.state == Review.State.OPEN and self.seat.handed_in_at is None

    @property
    def pages_in_play(self) -> list[str]:
        """First what the expert expects; then, once that is locked, what they make of the model."""
        return self.showing.pages_after() if self.seat.revealed_at else self.showing.pages_before()

    @cached_property
    def answered(self) -> set[str]:
        return set(self.seat.sheets.filter(final=True).values_list("page", flat=True))

    @cached_property
    def own_answers(self) -> dict[str, list[AnyAnswer]]:
        """By page: those that this browser gave, and no others."""
        sheets = self.seat.sheets.filter(final=True, browser=self.browser.mark)
        return {sheet.page: sheet.answers() for sheet in sheets}

    def title(self, page: str) -> str:
        titles = {
            "ranges": _("What would you expect?"),
            "directions": _("What should happen?"),
            "ratings": _("Is the model plausible?"),
            "assumptions": _("Do these assumptions hold?"),
        }
        numbers = {"number": page.removeprefix("report-"), "total": len(self.showing.reports)}
        return titles.get(page) or _("Simulated report %(number)s of %(total)s") % numbers

    def url(self, route: str = "review_session", *arguments: str) -> str:
        return reverse(route, args=[self.seat.token, *arguments])

    def onward(self) -> str:
        """The first page without an answer, or else the end of this half."""
        if page := next((page for page in self.pages_in_play if page not in self.answered), None):
            return self.url("review_session_page", page)
        return self.url("review_session_overview" if self.seat.revealed_at else "review_session_reveal")
