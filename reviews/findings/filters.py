"""Which findings the inbox shows."""

from typing import Any

from django import forms
from django.db.models import Q
from django.http import QueryDict

from analysis.models import Study
from analysis.models.fields import NAME_LENGTH
from reviews.models import Finding
from reviews.models.findings import FindingQuerySet
from reviews.records.review_answers import Severity

NONE = "none"
ANSWERED = Q(messages__unread=True)
ORIGINS = {
    "simulated": ("Comments on simulated reports", Q(kind="comment", report_source="simulated")),
    "real": ("Comments on real reports", Q(kind="comment", report_source="real")),
    "debrief": ("“How did you know?”", Q(kind="debrief")),
    "review": ("Face-validity reviews", Q(kind="review")),
    "check": ("Failed checks", Q(kind="check")),
    "modeller": ("Modellers", Q(kind="modeller")),
}
STATUSES = [*Finding.Status.choices, ("answered", "With a new answer"), ("all", "Any")]


class FilterForm(forms.Form):
    def __init__(self, study: Study, query: QueryDict) -> None:
        super().__init__({"status": "open", **query.dict()})
        self.study = study
        self.versions = {str(version.pk): version for version in study.versions.all()}
        measures = [(str(measure.pk), measure.label) for measure in study.measures.all()]
        experts = [(str(expert.number), expert.name) for expert in study.experts.all()]
        self.fields["status"] = forms.ChoiceField(choices=STATUSES)
        self._offer("version", "Version", [(key, version.name) for key, version in self.versions.items()])
        self._offer("measure", "Measure", [*measures, (NONE, "No measure")])
        self._offer("severity", "Severity", [*Severity.choices, (NONE, "Not set")])
        self._offer("expert", "Expert", experts)
        self._offer("origin", "From", [(key, label) for key, (label, _) in ORIGINS.items()])
        self.fields["words"] = forms.CharField(label="Containing", max_length=NAME_LENGTH, required=False)

    def _offer(self, name: str, label: str, choices: list[Any]) -> None:
        self.fields[name] = forms.ChoiceField(label=label, choices=[("", "Any"), *choices], required=False)

    @property
    def narrowed(self) -> bool:
        return any(self.data.get(name) for name in self.fields if name != "status")

    @property
    def caption(self) -> str:
        status, version = self.data["status"], self.versions.get(self.data.get("version", ""))
        words = "All findings" if status == "all" else str(dict(STATUSES).get(status, "Findings"))
        if version is None:
            return words
        return (
            f"{words} in {version}"
            if status in ("open", "fixed", "accepted")
            else f"{words}, raised on {version}"
        )

    def findings(self) -> FindingQuerySet:
        """None if the address holds a choice that is not on offer: acting on more than was asked is worse."""
        findings = Finding.objects.filter(study=self.study).unmerged()
        if not self.is_valid():
            return findings.none()
        asked = self.cleaned_data
        findings = self._by_status(findings, asked["status"], asked["version"])
        if measure := asked["measure"]:
            findings = findings.filter(measure=None if measure == NONE else measure)
        if severity := asked["severity"]:
            findings = findings.filter(severity="" if severity == NONE else severity)
        if expert := asked["expert"]:
            findings = findings.having(Q(expert__number=expert))
        if origin := asked["origin"]:
            findings = findings.having(ORIGINS[origin][1])
        if words := asked["words"]:
            findings = findings.having(Q(text__icontains=words) | Q(finding__title__icontains=words))
        return findings.gravest_first()

    def _by_status(self, findings: FindingQuerySet, status: str, version_key: str) -> FindingQuerySet:
        """With a version, the status is as it stands for that version."""
        if version := self.versions.get(version_key):
            match status:
                case "open":
                    return findings.open_in(version)
                case "fixed":
                    return findings.answered_by(version)
                case "accepted":
                    return findings.accepted_in(version)
            findings = findings.raised_on(version)
        if status == "answered":
            return findings.having(ANSWERED)
        return findings if status == "all" else findings.filter(status=status)
