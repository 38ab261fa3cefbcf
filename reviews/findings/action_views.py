"""Pages that change findings."""

import re

from django import forms
from django.contrib import messages
from django.db import transaction
from django.http import Http404, HttpResponse, QueryDict
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST

from analysis.models import Study
from analysis.models.fields import NAME_LENGTH
from analysis.web.access import MemberRequest, for_members
from analysis.web.forms import posted, refusal_as_message, refusal_on, text_field
from reviews.findings.actions import ACTIONS, Action, Merge, Reply
from reviews.findings.create_findings import write_finding
from reviews.findings.filters import FilterForm
from reviews.findings.merging import unmerge
from reviews.findings.replies import mark_read
from reviews.findings.splitting import split_off
from reviews.models import Finding, FindingSource
from reviews.records.review_answers import Severity

MOST_AT_ONCE = 5000


@for_members
def act(request: MemberRequest, study: Study, action: str) -> HttpResponse:
    """The choice comes in the address, and is pinned in the form so that later arrivals stay out of it."""
    if action not in ACTIONS:
        raise Http404
    findings = _chosen(request, study)
    back = _way_back(request, study, findings)
    if not findings:
        messages.error(request, "Tick the findings to act on first.")
        return redirect(back)
    form = ACTIONS[action](study, findings, posted(request))
    if request.method == "GET" and (objection := _objection(form)):
        messages.error(request, objection)
        return redirect(back)
    subject = f"finding {findings[0].number}" if len(findings) == 1 else f"{len(findings):,} findings"
    if form.is_valid():
        with refusal_on(form), transaction.atomic():
            form.apply(request.user.username, **form.cleaned_data)
            messages.success(request, form.done.replace("{}", subject, 1))
            return redirect(back)
    page = {"title": form.title.format(subject), "lead": form.lead, "button": form.button, "back": back}
    numbers = " ".join(str(each.number) for each in findings)
    return render(request, "findings/action.html", {**page, "form": form, "numbers": numbers})


@for_members
def new(request: MemberRequest, study: Study) -> HttpResponse:
    form = forms.Form(posted(request))
    versions = study.versions.all()
    form.fields.update(
        title=forms.CharField(label="What is wrong", max_length=NAME_LENGTH),
        text=text_field("Details", required=False),
        version=forms.ModelChoiceField(versions, label="Seen in version", initial=versions.last()),
        measure=forms.ModelChoiceField(study.measures.all(), required=False, empty_label="No measure"),
        severity=forms.ChoiceField(choices=[("", "Not set"), *Severity.choices], required=False),
    )
    if form.is_valid():
        with refusal_on(form):
            return redirect(write_finding(by=request.user.username, **form.cleaned_data))
    page = {"title": "Write a finding", "button": "Add the finding"}
    return render(
        request, "form_page.html", {**page, "form": form, "back": reverse("findings", args=[study.slug])}
    )


@for_members
@require_POST
def undo_merge(request: MemberRequest, study: Study, number: int) -> HttpResponse:
    finding = get_object_or_404(study.findings, number=number)
    unmerge(finding, by=request.user.username)
    messages.success(request, f"{finding} stands on its own again.")
    return redirect(finding)


@for_members
@require_POST
def split(request: MemberRequest, study: Study, number: int, source_id: int) -> HttpResponse:
    finding = get_object_or_404(study.findings, number=number)
    source = get_object_or_404(FindingSource, study=study, pk=source_id)
    with refusal_as_message(request):
        own = split_off(source, by=request.user.username)
        messages.success(request, f"The comment has left finding {number}, and is now finding {own.number}.")
        return redirect(own)
    return redirect(finding)


@for_members
@require_POST
def read(request: MemberRequest, study: Study, number: int, up_to: int) -> HttpResponse:
    finding = get_object_or_404(study.findings, number=number)
    mark_read(finding, up_to=up_to, by=request.user.username)
    return redirect(finding)


def _chosen(request: MemberRequest, study: Study) -> list[Finding]:
    if request.method == "GET" and "every" in request.GET:
        findings = FilterForm(study, QueryDict(request.GET.get("inbox"))).findings()
    else:
        given = request.POST.get("numbers") or " ".join(request.GET.getlist("finding"))
        numbers = re.findall(r"\b[0-9]{1,9}\b", given)[:MOST_AT_ONCE]
        findings = Finding.objects.filter(study=study, number__in=numbers)
    return list(findings.select_related("study", "fixed_in").order_by("number")[:MOST_AT_ONCE])


def _way_back(request: MemberRequest, study: Study, findings: list[Finding]) -> str:
    if "inbox" not in request.GET and len(findings) == 1:
        return findings[0].get_absolute_url()
    query = QueryDict(request.GET.get("inbox")).urlencode()
    return reverse("findings", args=[study.slug]) + (f"?{query}" if query else "")


def _objection(form: Action) -> str:
    """What no answer on the form could mend."""
    if isinstance(form, Merge) and len(form.findings) < 2:
        return "Tick at least two findings to merge."
    if isinstance(form, Reply) and not form.recipients:
        return "None of those came from an expert, so there is nobody to reply to."
    return ""
