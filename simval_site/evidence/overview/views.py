from django.db.models import Exists, OuterRef
from django.http import HttpResponse, HttpResponseRedirect
from django.shortcuts import get_object_or_404, redirect, render

from analysis.features.studies.saving import save_version
from analysis.models import Study
from analysis.web.access import MemberRequest, for_members
from analysis.web.downloads import requested_part
from analysis.web.forms import posted, refusal_on
from reviews.models import Finding, FindingSource
from reviews.models.findings import FindingQuerySet
from simval_site.evidence.overview.forms import RepeatForm, VersionForm
from simval_site.evidence.overview.glance import glance_at
from simval_site.evidence.overview.next_step import next_step
from simval_site.evidence.overview.repeating import REPEATED, start_repeat
from simval_site.evidence.overview.side_by_side import side_by_side
from simval_site.evidence.overview.standing import standing


@for_members
def overview(request: MemberRequest, study: Study) -> HttpResponse:
    newest_first = list(study.versions.reverse())
    now = standing(newest_first[0]) if newest_first else None
    context = {
        "standing": now,
        "glance": glance_at(now) if now else None,
        "next": next_step(study, now),
        "earlier": newest_first[1:],
    }
    return render(request, "evidence/overview/study.html", context)


@for_members
def versions(request: MemberRequest, study: Study) -> HttpResponse:
    listed = list(study.versions.all())
    compared = side_by_side(study, listed)
    if compared and (part := requested_part(request, versions=compared)):
        return part
    fixes = _fixes(study.findings.unmerged().exclude(fixed_in=None))
    history = [(each, [fix for fix in fixes if fix.fixed_in_id == each.pk]) for each in reversed(listed)]
    return render(request, "evidence/overview/versions.html", {"history": history, "compared": compared})


@for_members
def version(request: MemberRequest, study: Study, version_id: int) -> HttpResponse:
    version = get_object_or_404(study.versions, pk=version_id)
    now = standing(version)
    is_newest = not study.versions.filter(pk__gt=version.pk).exists()
    context = {
        "version": version,
        "output": version.output(),
        "standing": now,
        "glance": glance_at(now),
        "next": next_step(study, now) if is_newest else None,
        "fixes": _fixes(study.findings.answered_by(version)),
        "open_findings": study.findings.open_in(version).count(),
    }
    return render(request, "evidence/overview/version.html", context)


def _fixes(findings: FindingQuerySet) -> list[Finding]:
    """A finding may gather hundreds of comments. The list needs only to know whether any is scripted."""
    scripted = FindingSource.objects.filter(finding=OuterRef("pk"), expert__scripted=True)
    return list(findings.annotate(has_scripted_source=Exists(scripted)))


@for_members
def edit_version(request: MemberRequest, study: Study, version_id: int) -> HttpResponse:
    version = get_object_or_404(study.versions, pk=version_id)
    page = {"title": f"Describe {version}", "back": version.get_absolute_url()}
    form = VersionForm(posted(request), instance=version)
    if form.is_valid():
        with refusal_on(form):
            return redirect(save_version(version, by=request.user.username))
    return render(request, "form_page.html", {**page, "form": form})


@for_members
def repeat(request: MemberRequest, study: Study, version_id: int) -> HttpResponse:
    target = get_object_or_404(study.versions, pk=version_id)
    form = RepeatForm(posted(request), target)
    if form.is_valid():
        with refusal_on(form):
            return HttpResponseRedirect(
                start_repeat(target=target, by=request.user.username, **form.cleaned_data)
            )
    context = {
        "title": f"Repeat earlier tests on {target}",
        "lead": f"Each check runs again as it was set up. To try {target} on new real data, repeat its own.",
        "form": form,
        "button": "Repeat the tests",
        "back": target.get_absolute_url(),
    }
    return render(request, "form_page.html", context)


@for_members
def repeated(request: MemberRequest, study: Study, number: int) -> HttpResponse:
    done = get_object_or_404(study.events, number=number, action=REPEATED).details
    context = {
        "done": done,
        "checks": study.checks.filter(number__in=done["checks"]).for_lists(),
        "round": study.rounds.filter(number=done["round"]).first() if done["round"] else None,
    }
    return render(request, "evidence/overview/repeated.html", context)
