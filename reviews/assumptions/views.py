from typing import Any, cast

from django import forms
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse

from analysis.models import Study
from analysis.web.access import MemberRequest, for_members
from analysis.web.forms import posted, refusal_on, text_area
from reviews.assumptions.register import register
from reviews.assumptions.saving import input_checks, save_assumption
from reviews.models import Assumption


class AssumptionForm(forms.ModelForm):
    class Meta:
        model = Assumption
        fields = ["statement", "kind", "source", "versions", "status", "evidence", "tested_by"]
        widgets = {
            "statement": text_area(2),
            "kind": forms.RadioSelect,
            "source": text_area(2),
            "versions": forms.CheckboxSelectMultiple,
            "evidence": text_area(3),
        }
        labels = {"statement": "The assumption", "versions": "Made by", "tested_by": "Check that tests it"}
        help_texts = {
            "statement": "One sentence that an expert could agree or disagree with.",
            "kind": "Structural: how the system works. Data: how an input is distributed.",
            "source": "Who said so, or where it comes from.",
            "versions": "Tick none if every version makes it.",
            "status": "Withdraw an assumption that was entered by mistake, or that no version makes.",
            "tested_by": "For a data assumption: its fit, independence or homogeneity check.",
        }

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        versions, check = (
            cast("forms.ModelChoiceField[Any]", self.fields[n]) for n in ("versions", "tested_by")
        )
        versions.queryset = self.instance.study.versions.all()
        check.queryset, check.empty_label = input_checks(self.instance.study), "None"


@for_members
def assumptions(request: MemberRequest, study: Study) -> HttpResponse:
    versions = {str(version.pk): version for version in study.versions.all()}
    version = versions.get(request.GET.get("version", ""))
    entries = register(study, version)
    groups = [
        (f"{kind.label} assumptions", [entry for entry in entries if entry.assumption.kind == kind])
        for kind in Assumption.Kind
    ]
    context = {"entries": entries, "groups": groups, "versions": versions.values(), "version": version}
    return render(request, "assumptions/register.html", context)


@for_members
def edit(request: MemberRequest, study: Study, number: int | None = None) -> HttpResponse:
    assumption = (
        Assumption(study=study) if number is None else get_object_or_404(study.assumptions, number=number)
    )
    form = AssumptionForm(posted(request), instance=assumption)
    if form.is_valid():
        with refusal_on(form):
            return redirect(
                save_assumption(assumption, form.cleaned_data["versions"], by=request.user.username)
            )
    context = {
        "title": "Add an assumption" if number is None else str(assumption),
        "form": form,
        "button": "Save the assumption",
        "back": reverse("assumptions", args=[study.slug]),
    }
    return render(request, "form_page.html", context)
