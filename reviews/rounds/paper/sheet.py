"""The answer sheet as a form, as one typist may know it."""

from typing import Any, NamedTuple, cast

from django import forms
from django.conf import settings
from django.core.paginator import Paginator
from django.http import QueryDict

from analysis.web.forms import text_field
from reviews.models import Judgment, Seat

BLANK = ("", "–")
TAKE_BACK = ("none", "No answer (typed by mistake)")
ANSWER_FIELDS = ("call", "confidence", "cues", "comment")
OTHER_FIELDS = 10


class AnswerForm(forms.Form):
    call = forms.ChoiceField(required=False)
    confidence = forms.TypedChoiceField(
        label="How sure",
        choices=[BLANK, *Judgment.Confidence.choices],
        coerce=int,
        empty_value=None,
        required=False,
    )
    cues = forms.MultipleChoiceField(
        label="What swayed them", widget=forms.CheckboxSelectMultiple, required=False
    )
    comment = text_field("Why", rows=2, required=False)

    def __init__(
        self, data: QueryDict | None, position: int, cues: dict[str, str], typed: Judgment | None
    ) -> None:
        initial = {name: getattr(typed, name) for name in ANSWER_FIELDS} if typed else None
        super().__init__(data, prefix=str(position), initial=initial)
        calls = [*Judgment.Call.choices, TAKE_BACK] if typed else [BLANK, *Judgment.Call.choices]
        cast(forms.ChoiceField, self.fields["call"]).choices = calls
        cast(forms.ChoiceField, self.fields["cues"]).choices = list(cues.items())

    def clean(self) -> None:
        if "call" not in self.errors and not self.cleaned_data["call"] and any(self.cleaned_data.values()):
            self.add_error("call", "Choose real or simulated, or clear the rest of this answer.")


class Row(NamedTuple):
    position: int
    form: AnswerForm | None  # None where it was answered elsewhere


class Sheet(forms.Form):
    hand_in = forms.BooleanField(
        label="Hand the answers in",
        required=False,
        help_text="Once every report has a call and you have checked them. This cannot be undone.",
    )

    def __init__(self, data: QueryDict | None, seat: Seat, mark: str, page: str | None) -> None:
        super().__init__(data)
        cues = seat.round.reports.get(number=seat.order[0]).report().cues()
        # A long deck comes in parts, so that a post with every box ticked is within the limit on fields.
        most = ((settings.DATA_UPLOAD_MAX_NUMBER_FIELDS or 1000) - OTHER_FIELDS) // (3 + len(cues))
        self.page = Paginator(range(1, len(seat.order) + 1), max(most, 1)).get_page(page)
        final = seat.judgments.filter(final=True)
        typed = {judgment.report: judgment for judgment in final.filter(browser=mark)}
        elsewhere = set(final.exclude(browser=mark).values_list("report", flat=True))
        self.rows = []
        for position in self.page:
            report = seat.order[position - 1]
            form = None if report in elsewhere else AnswerForm(data, position, cues, typed.get(report))
            self.rows.append(Row(position, form))

    def clean(self) -> None:
        for position, form in self.rows:
            if form is None and self.data.get(f"{position}-call"):
                self.add_error(
                    None,
                    f"Report {position} has meanwhile been answered elsewhere, and that answer stands. "
                    "Save again to keep the rest.",
                )
            for name, errors in form.errors.items() if form else ():
                self.add_error(None, f"Report {position}, {name}: {errors[0]}")

    def answers(self) -> dict[int, dict[str, Any] | None]:
        """A row without a call changes nothing, so a stale tab cannot wipe what another has saved."""
        given = {row.position: row.form.cleaned_data for row in self.rows if row.form}
        return {
            position: None if answer["call"] == TAKE_BACK[0] else answer
            for position, answer in given.items()
            if answer["call"]
        }
