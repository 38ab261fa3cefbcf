from django import forms
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils import timezone
from django.views.decorators.http import require_POST

from analysis.checks.registry import KINDS
from analysis.models import Check, Study, Version
from analysis.models.fields import NAME_LENGTH
from analysis.web.access import MemberRequest, for_members
from analysis.web.forms import posted, refusal_on, text_field
from reviews.panels.versions import version_asked_for
from reviews.verification.checklist import checklist, tick, untick


class EntryForm(forms.Form):
    done_by = forms.CharField(label="Who did it", max_length=NAME_LENGTH)
    done_on = forms.DateField(label="When", widget=forms.DateInput({"type": "date"}, "%Y-%m-%d"))
    note = text_field("Note", required=False, help_text="What was looked at, and what was found.")


@for_members
def verification(request: MemberRequest, study: Study) -> HttpResponse:
    version = version_asked_for(request, study)
    if version is None:
        return render(request, "verification/page.html")
    lines, checks = checklist(version), list(Check.objects.filter(version=version).current().for_lists())
    context = {
        "versions": study.versions.all(),
        "version": version,
        "lines": lines,
        "done": sum(line.entry is not None for line in lines),
        "kinds": [
            (name, kind, [check for check in checks if check.kind == name])
            for name, kind in KINDS.items()
            if kind.group == "verification"
        ],
    }
    return render(request, "verification/page.html", context)


@for_members
def record_item(request: MemberRequest, study: Study, version_id: int, item: str) -> HttpResponse:
    version = get_object_or_404(study.versions, pk=version_id)
    if (line := next((each for each in checklist(version) if each.item == item), None)) is None:
        raise Http404
    fresh = {"done_by": request.user.username, "done_on": timezone.localdate()}
    form = EntryForm(posted(request), initial=forms.model_to_dict(line.entry) if line.entry else fresh)
    if form.is_valid():
        with refusal_on(form):
            tick(version, item, by=request.user.username, **form.cleaned_data)
            return redirect(_page_of(version))
    context = {
        "title": f"{line.label}: {version}",
        "lead": line.advice,
        "form": form,
        "button": "Record as done",
        "back": _page_of(version),
        "version": version,
        "line": line,
    }
    return render(request, "verification/item.html", context)


@for_members
@require_POST
def withdraw_item(request: MemberRequest, study: Study, version_id: int, item: str) -> HttpResponse:
    version = get_object_or_404(study.versions, pk=version_id)
    untick(version, item, by=request.user.username)
    return redirect(_page_of(version))


def _page_of(version: Version) -> str:
    return f"{reverse('verification', args=[version.study.slug])}?version={version.pk}"
