"""The inbox, and a finding's page."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass

from django.core.paginator import Paginator
from django.db.models import Q
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render

from analysis.explain.explanation import Explanation
from analysis.models import Study, Version
from analysis.web.access import MemberRequest, for_members
from analysis.web.downloads import requested_part
from reviews.findings.actions import Reply
from reviews.findings.filters import ANSWERED, FilterForm
from reviews.models import DeckReport, Finding, FindingMessage, FindingSource, Round
from reviews.records.report import Report

PAGE_SIZE = 20
ACTION_LABELS = {
    "merge": "Merge",
    "edit": "Set severity or measure",
    "reply": "Reply",
    "fix": "Mark as fixed",
    "accept": "Accept",
    "dismiss": "Dismiss",
    "reopen": "Reopen",
}


@dataclass(frozen=True)
class Shown:
    source: FindingSource
    report: Report | None


@for_members
def inbox(request: MemberRequest, study: Study) -> HttpResponse:
    filters = FilterForm(study, request.GET)
    ranking = _ranking(study, filters.versions.get(request.GET.get("version", "")))
    if part := requested_part(request, **({"ranking": ranking} if ranking else {})):
        return part
    page = Paginator(filters.findings().with_sources(), PAGE_SIZE).get_page(request.GET.get("page"))
    everything = Finding.objects.filter(study=study)
    firsts = [_leading_source(finding) for finding in page]
    context = {
        "filters": filters,
        "page": page,
        "rows": list(zip(page, _with_reports(firsts), strict=True)),
        "answered": set(everything.having(ANSWERED).values_list("number", flat=True)),
        "any_findings": everything.exists(),
        "ranking": ranking,
        "actions": ACTION_LABELS.items(),
    }
    return render(request, "findings/inbox.html", context)


@for_members
def show(request: MemberRequest, study: Study, number: int) -> HttpResponse:
    finding = get_object_or_404(Finding.objects.filter(study=study).with_sources(), number=number)
    if finding.merged_into_id:
        own = list(finding.own_sources.in_context().select_related("finding__study"))
        merged = {"finding": finding, "holder": own[0].finding, "sources": _with_reports(own)}
        return render(request, "findings/merged.html", merged)
    page = Paginator(list(finding.sources.all()), PAGE_SIZE).get_page(request.GET.get("page"))
    said = list(FindingMessage.objects.filter(source__finding=finding).select_related("source__expert"))
    reply = Reply(study, [finding])
    context = {
        "finding": finding,
        "page": page,
        "sources": _with_reports(page),
        "splittable": _splittable(finding),
        "duplicates": finding.duplicates.select_related("study"),
        "reply": reply,
        "conversations": [
            (recipient, thread)
            for recipient in reply.recipients
            if (thread := [each for each in said if each.source.expert_id == recipient.expert.pk])
        ],
        "last_unread": max((each.pk for each in said if each.unread), default=None),
    }
    return render(request, "findings/finding.html", context)


def _ranking(study: Study, version: Version | None) -> Explanation | None:
    """For the version asked for, or else the newest that has a closed round."""
    judged = study.versions.filter(rounds__state=Round.State.CLOSED)
    if (version := (judged.filter(pk=version.pk) if version else judged).last()) is None:
        return None
    from reviews.findings.giveaway_ranking import giveaway_ranking

    return giveaway_ranking(version)


def _splittable(finding: Finding) -> set[int]:
    """The ids of those sources that would leave another behind in the finding that they came in with."""
    sources = finding.sources.all()
    sizes = Counter(source.first_finding_id for source in sources)
    return {source.pk for source in sources if source.is_gathered and sizes[source.first_finding_id] > 1}


def _leading_source(finding: Finding) -> FindingSource:
    return next(source for source in finding.sources.all() if source.first_finding_id == finding.pk)


def _with_reports(given: Iterable[FindingSource]) -> list[Shown]:
    sources, wanted = list(given), Q(pk__in=[])
    for source in sources:
        if source.seat:
            wanted |= Q(round=source.seat.round_id, number=source.report)
    reports = {(each.round_id, each.number): each.report() for each in DeckReport.objects.filter(wanted)}
    return [Shown(s, reports.get((s.seat.round_id, s.report or 0)) if s.seat else None) for s in sources]
