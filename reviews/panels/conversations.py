"""The expert's side of conversations. It shows their words and replies to them, and nothing of a finding."""

from collections.abc import Iterable
from typing import Any

from django import forms
from django.db import transaction
from django.db.models import Q
from django.http import QueryDict
from django.utils.translation import gettext as _

from analysis.features.studies.log import record
from analysis.web.forms import text_field
from reviews.models import FindingMessage, Lineup, LineupSeat, ReviewSeat, Round, Seat


def still_judging(experts: Iterable[int]) -> dict[int, str]:
    """What each has yet to hand in, such as "round 2", by id. A revoked link counts: it can be replaced."""
    unfinished = Q(expert__in=list(experts), handed_in_at=None, excluded_because="")
    judging = {}
    in_lineups = LineupSeat.objects.filter(unfinished, lineup__state=Lineup.State.OPEN)
    for expert, number in in_lineups.values_list("expert", "lineup__number"):
        judging[expert] = f"line-up {number}"
    in_rounds = Seat.objects.filter(unfinished, round__state=Round.State.OPEN)
    for expert, number in in_rounds.values_list("expert", "round__number"):
        judging[expert] = f"round {number}"
    return judging


class AnswersForm(forms.Form):
    """A box for each conversation at one link."""

    def __init__(self, seat: Seat | LineupSeat | ReviewSeat, data: QueryDict | None = None) -> None:
        super().__init__(data)
        self.seat = seat
        replied_to = seat.said.filter(pk__in=FindingMessage.objects.values("source"))
        self.sources = list(replied_to.prefetch_related("messages"))
        self.held = bool(self.sources and still_judging([seat.expert_id]))
        for source in self.sources:
            self.fields[f"text_answer_{source.pk}"] = text_field(_("Your answer"), required=False)

    def conversations(self) -> list[dict[str, Any]]:
        """While replies are held back, only a box that was typed in before they were."""
        shown, subjects = [], self.subjects()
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

    def subjects(self) -> dict[str, str]:
        """What was commented on, in the expert's language, where that differs from what is stored."""
        return {}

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
