"""The page on which an expert of a closed review reads replies and answers them."""

from django.conf import settings
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.urls import reverse
from django.utils import translation

from analysis.web.forms import posted
from reviews.face_validity.remarks import remarks_of
from reviews.models import Review, ReviewSeat
from reviews.panels.browser import Browser
from reviews.panels.conversations import AnswersForm
from reviews.panels.expert_access import NO_SUCH_LINK, Refused, expert_page, for_experts


class ReviewAnswersForm(AnswersForm):
    seat: ReviewSeat

    def subjects(self) -> dict[str, str]:
        """What a review's remark was about is stored in English, for members."""
        if translation.get_language() == settings.LANGUAGE_CODE:
            return {}
        with translation.override(settings.LANGUAGE_CODE):
            stored = remarks_of(self.seat.review)
        translated = remarks_of(self.seat.review)
        return {english.about: local.about for english, local in zip(stored, translated, strict=True)}


@for_experts
def review_answers(request: HttpRequest, browser: Browser, token: str) -> HttpResponse:
    """Where a closed review's page sends its answers."""
    closed = ReviewSeat.objects.filter(review__state=Review.State.CLOSED, revoked_at=None)
    if (seat := closed.filter(token=token).first()) is None:
        raise Refused(NO_SUCH_LINK, 404)
    form = ReviewAnswersForm(seat, posted(request))
    if form.is_valid():
        here = reverse("review_session_replies", args=[token])
        return HttpResponseRedirect(here + ("?saved" if form.save() else ""))
    context = {"answers": form, "token": token, "saved": "saved" in request.GET}
    return expert_page("findings/expert/review_answers.html", context)
