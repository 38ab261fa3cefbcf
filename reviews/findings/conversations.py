"""The expert's side of conversations. It shows their words and replies to them, and nothing of a finding."""

from typing import Any

from django import forms
from django.conf import settings
from django.db import transaction
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect, QueryDict
from django.urls import reverse
from django.utils import translation
from django.utils.translation import gettext as _

from analysis.forms.base import posted, text_field
from analysis.services.events import record
from reviews.face_validity.remarks import remarks_of
from reviews.findings.replies import still_judging
from reviews.models import FindingMessage, Review, ReviewSeat, Seat
from reviews.session.browser import Browser
from reviews.session.door import NO_SUCH_LINK, Refused, expert_page, for_experts


class AnswersForm(forms.Form):
    """A box for each conversation at one link."""

    def __init__(self, seat: Seat | ReviewSeat, data: QueryDict | None = None) -> None:
        super().__init__(data)
        self.seat = seat
        replied_to = seat.said.filter(pk__in=FindingMessage.objects.values("source"))
        self.sources = list(replied_to.prefetch_related("messages"))
        self.held = bool(self.sources and still_judging([seat.expert_id]))
        for source in self.sources:
            self.fields[f"text_answer_{source.pk}"] = text_field(_("Your answer"), required=False)

    def conversations(self) -> list[dict[str, Any]]:
        """While replies are held back, only a box that was typed in before they were."""
        shown, subjects = [], self._translated_subjects()
        for source in self.sources:
            field = self[f"text_answer_{source.pk}"]
            if not self.held:
                on_report = isinstance(self.seat, Seat) and self.seat.order.index(source.report) + 1
                about = subjects.get(source.about, source.about)
                said = {"text": source.text, "about": about, "position": on_report}
                shown.append({"said": said, "messages": source.messages.all(), "field": field})
            elif field.value():
                shown.append({"field": field})
        return shown

    def _translated_subjects(self) -> dict[str, str]:
        """What a review's remark was about is stored in English, for members."""
        if isinstance(self.seat, Seat) or translation.get_language() == settings.LANGUAGE_CODE:
            return {}
        with translation.override(settings.LANGUAGE_CODE):
            stored = remarks_of(self.seat.review)
        return {a.about: b.about for a, b in zip(stored, remarks_of(self.seat.review), strict=True)}

    @transaction.atomic
    def save(self) -> bool:
        """Whether anything was typed. Sending it twice changes nothing."""
        expert = self.seat.expert
        typed = {s: text for s in self.sources if (text := self.cleaned_data[f"text_answer_{s.pk}"])}
        if typed:
            expert.study.lock()
        for source, text in typed.items():
            last = FindingMessage.objects.filter(source=source).last()
            if last and (last.written_by or last.text != text):
                FindingMessage.objects.create(source=source, text=text, unread=True)
                numbers = {"findings": [source.finding.number], "expert": expert.number}
                record(expert.study, expert.pseudonym, "expert answered", **numbers)
        return bool(typed)


@for_experts
def review_answers(request: HttpRequest, browser: Browser, token: str) -> HttpResponse:
    """Where a closed review's page sends its answers."""
    closed = ReviewSeat.objects.filter(review__state=Review.State.CLOSED, revoked_at=None)
    if (seat := closed.filter(token=token).first()) is None:
        raise Refused(NO_SUCH_LINK, 404)
    form = AnswersForm(seat, posted(request))
    if form.is_valid():
        here = reverse("review_session_replies", args=[token])
        return HttpResponseRedirect(here + ("?saved" if form.save() else ""))
    context = {"answers": form, "token": token, "saved": "saved" in request.GET}
    return expert_page("findings/expert/review_answers.html", context)
