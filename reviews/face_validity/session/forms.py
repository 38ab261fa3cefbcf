"""A form for each page of a review. Nothing is required, and a question left blank gives no answer."""

from collections.abc import Iterator, Sequence
from typing import Any

from django import forms
from django.db.models import TextChoices
from django.http import QueryDict
from django.utils.translation import gettext as _

from analysis.web.forms import text_field
from reviews.records.report import MEASURE_CUE
from reviews.records.review_answers import (
    AnyAnswer,
    Comment,
    Direction,
    Forecast,
    Plausibility,
    Position,
    Range,
    Rating,
    Severity,
    Stance,
)
from reviews.records.review_snapshot import ReviewSnapshot

UNSURE = "unsure"  # a radio button cannot be cleared, so this is the way to take an answer back
LARGEST = 1e15


class SheetForm(forms.Form):
    """Each of `rows` holds a `subject` and the bound fields that ask about it."""

    template: str

    def __init__(self, showing: ReviewSnapshot, data: QueryDict | None, given: Sequence[AnyAnswer]) -> None:
        super().__init__(data)
        self.rows: list[dict[str, Any]] = []
        self.lay_out(showing, given)

    def lay_out(self, showing: ReviewSnapshot, given: Sequence[AnyAnswer]) -> None:
        raise NotImplementedError

    def answers(self) -> Iterator[AnyAnswer]:
        raise NotImplementedError

    def add_row(self, subject: object, earlier: Sequence[AnyAnswer], **fields: forms.Field) -> None:
        """Fields take the names of the answers' own, and so start from what was said earlier."""
        row = {"subject": subject}
        for part, field in fields.items():
            name = f"{part}_{len(self.rows) + 1}"
            field.initial = next((getattr(each, part) for each in earlier if hasattr(each, part)), None)
            if isinstance(field.initial, float) and field.initial.is_integer():
                field.initial = int(field.initial)
            self.fields[name] = field
            row[part] = self[name]
        self.rows.append(row)

    def said(self, row: dict[str, Any], part: str) -> Any:
        value = self.cleaned_data.get(row[part].name)
        return "" if value == UNSURE and part != "text" else value

    def comment(self, row: dict[str, Any], report: int | None, cue: str) -> Iterator[Comment]:
        if self.said(row, "text") or self.said(row, "severity"):
            yield Comment(report, cue, self.said(row, "severity"), self.said(row, "text"))


class RangesForm(SheetForm):
    template = "ranges"

    def lay_out(self, showing: ReviewSnapshot, given: Sequence[AnyAnswer]) -> None:
        for measure in showing.measures:
            earlier = [each for each in given if isinstance(each, Range) and each.measure == measure.key]
            self.add_row(measure, earlier, low=_figure(measure.form.label), high=_figure(measure.form.label))

    def clean(self) -> None:
        for row in self.rows:
            low, high = self.said(row, "low"), self.said(row, "high")
            if low is not None and high is not None and low > high:
                self.add_error(row["high"].name, _("Put the smaller number first."))

    def answers(self) -> Iterator[AnyAnswer]:
        for row in self.rows:
            if (ends := (self.said(row, "low"), self.said(row, "high"))) != (None, None):
                yield Range(row["subject"].key, *ends)


class DirectionsForm(SheetForm):
    template = "directions"

    def lay_out(self, showing: ReviewSnapshot, given: Sequence[AnyAnswer]) -> None:
        for question in showing.questions:
            earlier = [each for each in given if isinstance(each, Forecast) and each.question == question.id]
            names = {"cause": question.cause, "effect": question.effect}
            label = _("With an increase in %(cause)s, what should happen to %(effect)s?") % names
            self.add_row(question, earlier, direction=_choice(label, Direction))

    def answers(self) -> Iterator[AnyAnswer]:
        for row in self.rows:
            if direction := self.said(row, "direction"):
                yield Forecast(row["subject"].id, direction)


class ReportForm(SheetForm):
    template = "report"

    def __init__(self, number: int, *arguments: Any) -> None:
        self.number = number
        super().__init__(*arguments)

    def lay_out(self, showing: ReviewSnapshot, given: Sequence[AnyAnswer]) -> None:
        cues = showing.reports[self.number - 1].cues() | {"": _("Something else")}
        for cue, label in cues.items():
            earlier = [each for each in given if isinstance(each, Comment) and each.cue == cue]
            self.add_row({"cue": cue, "label": label}, earlier, **_comment_fields())

    def answers(self) -> Iterator[AnyAnswer]:
        for row in self.rows:
            yield from self.comment(row, self.number, row["subject"]["cue"])


class RatingsForm(SheetForm):
    template = "ratings"

    def lay_out(self, showing: ReviewSnapshot, given: Sequence[AnyAnswer]) -> None:
        for measure in showing.measures:
            earlier: list[AnyAnswer] = [
                *(each for each in given if isinstance(each, Rating) and each.measure == measure.key),
                *(e for e in given if isinstance(e, Comment) and e.cue == MEASURE_CUE + measure.key),
            ]
            rating = _choice(_("Could the real system behave like this?"), Plausibility)
            self.add_row(measure, earlier, plausibility=rating, **_comment_fields())

    def answers(self) -> Iterator[AnyAnswer]:
        for row in self.rows:
            if plausibility := self.said(row, "plausibility"):
                yield Rating(row["subject"].key, plausibility)
            yield from self.comment(row, None, MEASURE_CUE + row["subject"].key)


class AssumptionsForm(SheetForm):
    template = "assumptions"

    def lay_out(self, showing: ReviewSnapshot, given: Sequence[AnyAnswer]) -> None:
        for assumption in showing.assumptions:
            earlier = [e for e in given if isinstance(e, Stance) and e.assumption == assumption.number]
            why = text_field(_("What really happens?"), rows=2, required=False)
            self.add_row(assumption, earlier, position=_choice(assumption.statement, Position), text=why)

    def answers(self) -> Iterator[AnyAnswer]:
        for row in self.rows:
            if self.said(row, "position") or self.said(row, "text"):
                yield Stance(row["subject"].number, self.said(row, "position"), self.said(row, "text"))


_FORMS = {form.template: form for form in (RangesForm, DirectionsForm, RatingsForm, AssumptionsForm)}


def form_for(
    page: str, showing: ReviewSnapshot, data: QueryDict | None, given: Sequence[AnyAnswer]
) -> SheetForm:
    if page in _FORMS:
        return _FORMS[page](showing, data, given)
    return ReportForm(int(page.removeprefix("report-")), showing, data, given)


def _figure(label: str) -> forms.Field:
    return forms.FloatField(label=label, required=False, min_value=-LARGEST, max_value=LARGEST)


def _choice(label: str, choices: type[TextChoices]) -> forms.Field:
    options = [*choices.choices, (UNSURE, _("Not sure"))]
    return forms.ChoiceField(label=label, choices=options, required=False, widget=forms.RadioSelect)


def _comment_fields() -> dict[str, forms.Field]:
    severity = _choice(_("How much does it matter?"), Severity)
    severity.help_text = _("Minor: a detail. Major: it could mislead. Critical: I would not use the model.")
    return {"text": text_field(_("What looks wrong?"), required=False), "severity": severity}
