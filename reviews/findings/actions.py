"""The forms for acting on one finding or many. Each is a page of its own."""

from typing import Any

from django import forms
from django.http import QueryDict

from analysis.explain.wording import listed
from analysis.models import Study
from analysis.models.fields import NAME_LENGTH
from analysis.web.forms import text_field
from reviews.findings import decisions, replies
from reviews.findings.merging import merge
from reviews.models import Finding
from reviews.records.review_answers import Severity

ON_RECORD = "It stays on record, and the dossier prints it."
LEAVE, CLEAR = "", "none"


class Action(forms.Form):
    title: str  # {} stands for "finding 3" or "12 findings"
    button: str
    lead = ""
    done: str

    def __init__(self, study: Study, findings: list[Finding], data: QueryDict | None = None) -> None:
        super().__init__(data)
        self.study, self.findings = study, findings
        self.fields.update(self.questions())

    def questions(self) -> dict[str, forms.Field]:
        raise NotImplementedError

    def apply(self, by: str, **given: Any) -> None:
        raise NotImplementedError


class Fix(Action):
    title, button, done = "Mark {} as fixed", "Mark as fixed", "Marked {} as fixed."
    lead = "A finding stays open for the versions before the one that fixes it."

    def questions(self) -> dict[str, forms.Field]:
        versions = self.study.versions.all()
        return {
            "version": forms.ModelChoiceField(versions, label="Fixed in", initial=versions.last()),
            "reason": text_field(
                "What changed, and what shows that it worked", required=False, help_text=ON_RECORD
            ),
        }

    def apply(self, by: str, **given: Any) -> None:
        decisions.mark_fixed(self.findings, by=by, **given)


class Accept(Action):
    title, button, done = (
        "Accept {} as a limitation",
        "Accept as a limitation",
        "Accepted {} as a limitation.",
    )
    lead = "The model is wrong in this way, and will stay so."

    def questions(self) -> dict[str, forms.Field]:
        return {"reason": text_field("Why the model is still fit for its intended use", help_text=ON_RECORD)}

    def apply(self, by: str, **given: Any) -> None:
        decisions.accept(self.findings, by=by, **given)


class Dismiss(Action):
    title, button, done = "Dismiss {}", "Dismiss", "Dismissed {}."
    lead = "For what shows nothing wrong with the model. It is kept, and can be reopened."

    def questions(self) -> dict[str, forms.Field]:
        return {"reason": text_field("Why it is no fault of the model", help_text=ON_RECORD)}

    def apply(self, by: str, **given: Any) -> None:
        decisions.dismiss(self.findings, by=by, **given)


class Reopen(Action):
    title, button, done = "Reopen {}", "Reopen", "Reopened {}."

    def questions(self) -> dict[str, forms.Field]:
        return {"reason": text_field("Reason", required=False, help_text="It stays on record.")}

    def apply(self, by: str, **given: Any) -> None:
        decisions.reopen(self.findings, by=by, **given)


class Edit(Action):
    title, button, done = "Edit {}", "Save", "Saved {}."

    def questions(self) -> dict[str, forms.Field]:
        self.measures = {str(measure.pk): measure for measure in self.study.measures.all()}
        first, several = self.findings[0], len(self.findings) > 1
        leave = [(LEAVE, "Leave as they are")] if several else []
        severity = forms.ChoiceField(choices=[*leave, (CLEAR, "Not set"), *Severity.choices], required=False)
        severity.help_text = (
            "Critical: the model cannot be used. Major: it could change a decision. Minor: it could not."
        )
        labels = [(key, measure.label) for key, measure in self.measures.items()]
        measure = forms.ChoiceField(choices=[*leave, (CLEAR, "No measure"), *labels], required=False)
        if several:
            return {"severity": severity, "measure": measure}
        severity.initial, measure.initial = first.severity or CLEAR, first.measure_id or CLEAR
        title = forms.CharField(max_length=NAME_LENGTH, initial=first.title)
        return {"title": title, "severity": severity, "measure": measure}

    def apply(self, by: str, **given: Any) -> None:
        if "title" in given:
            decisions.retitle(self.findings[0], given["title"], by=by)
        if severity := given["severity"]:
            decisions.set_severity(self.findings, "" if severity == CLEAR else severity, by=by)
        if measure := given["measure"]:
            decisions.set_measure(self.findings, self.measures.get(measure), by=by)


class Merge(Action):
    title, button, done = "Merge {}", "Merge", "Merged {}."
    lead = "They become one finding that keeps every source. You can undo it."

    def questions(self) -> dict[str, forms.Field]:
        choices = [
            (each.number, f"{each.number}. {each.title} ({each.status_text})") for each in self.findings
        ]
        hint = "The merged finding has this one’s number and status, and the gravest severity of them all."
        return {
            "kept": forms.TypedChoiceField(label="Keep", choices=choices, coerce=int, help_text=hint),
            "title": forms.CharField(label="New title", max_length=NAME_LENGTH, required=False),
        }

    def apply(self, by: str, **given: Any) -> None:
        kept = next(each for each in self.findings if each.number == given["kept"])
        merge(kept, self.findings, by=by, title=given["title"])


class Reply(Action):
    title, button, done = "Reply about {}", "Send the reply", "Reply saved."
    lead = "Each expert sees it at their own link, under their own words, and can answer."

    def questions(self) -> dict[str, forms.Field]:
        self.recipients = replies.recipients(self.findings)
        choices = [(each.expert.number, each.expert.name) for each in self.recipients]
        hint = "Do not name or quote another expert: they must not see one another’s answers."
        return {
            "to": forms.TypedMultipleChoiceField(
                choices=choices,
                coerce=int,
                initial=[number for number, _ in choices],
                widget=forms.CheckboxSelectMultiple,
                error_messages={"required": "Choose at least one expert."},
            ),
            "text": text_field("Your reply", rows=4, help_text=hint),
        }

    def apply(self, by: str, **given: Any) -> None:
        chosen = replies.reply(self.findings, by=by, **given)
        if held := [each.expert.name for each in chosen if each.held_by]:
            self.done += (
                f" It is held back from {listed(held)} until they hand in their open round or it closes."
            )
        if cut_off := [each.expert.name for each in chosen if not each.link]:
            self.done += f" It cannot be seen by {listed(cut_off)} until their revoked link is replaced."


ACTIONS: dict[str, type[Action]] = {
    "merge": Merge,
    "edit": Edit,
    "reply": Reply,
    "fix": Fix,
    "accept": Accept,
    "dismiss": Dismiss,
    "reopen": Reopen,
}
