from django.contrib import messages
from django.http import Http404, HttpResponse, HttpResponseBadRequest
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST

from analysis.features.jobs.running import run_task
from analysis.features.studies.deleting import NOT_PURGED, purge_old_bytes
from analysis.models import Study, Version
from analysis.web.access import MemberRequest, for_admins, for_members
from analysis.web.downloads import download
from analysis.web.forms import posted, refusal_as_message, refusal_on
from reviews.models import Round
from simval_site.evidence.dossier import tasks
from simval_site.evidence.dossier.decision import beyond_evidence
from simval_site.evidence.dossier.forms import DraftForm, IssueForm
from simval_site.evidence.dossier.issuing import withdraw_dossier
from simval_site.evidence.dossier.staleness import current_dossier, last_evidence, state_of, states_of
from simval_site.evidence.overview.standing import standing
from simval_site.models import Dossier


@for_members
def dossiers(request: MemberRequest, study: Study) -> HttpResponse:
    states, ticket = states_of(study), request.GET.get("draft", "")
    context = {
        "versions": [
            (version, [(each, state) for each, state in states if each.version_id == version.pk])
            for version in study.versions.select_related("description").order_by("-pk")
        ],
        "round_is_open": study.rounds.filter(state=Round.State.OPEN).exists()
        or study.lineups.filter(state="open").exists(),
        "standards": Dossier.Standard.choices,
        "ticket": ticket,
        "waiting": ticket and tasks.waiting_draft(study, ticket),
    }
    return render(request, "evidence/dossier/list.html", context)


@for_members
@require_POST
def draft(request: MemberRequest, study: Study, version_id: int) -> HttpResponse:
    version, form = get_object_or_404(study.versions, pk=version_id), DraftForm(request.POST)
    if not form.is_valid():
        return HttpResponseBadRequest("Choose A4 or Letter, and one of the standards on the page.")
    back = reverse("dossiers", args=[study.slug])
    if tasks.is_large(version):
        arguments = {"version_id": version.pk, **form.cleaned_data}
        title = f"Setting the draft dossier of {version}"
        return redirect(run_task(study, tasks.draft_task, arguments, title=title, back_url=back, long=True))
    from simval_site.evidence.dossier.render import render_dossier

    with refusal_as_message(request):
        return _draft_download(version, render_dossier(version, **form.cleaned_data).content)
    return redirect(back)


@for_members
def finished_draft(request: MemberRequest, study: Study, ticket: str) -> HttpResponse:
    if (waiting := tasks.waiting_draft(study, ticket)) is None:
        raise Http404
    version, blob = waiting
    return _draft_download(version, blob.read())


@for_admins
def issue(request: MemberRequest, study: Study, version_id: int) -> HttpResponse:
    version = get_object_or_404(study.versions, pk=version_id)
    # If a job refuses, the way back leads here, and what was typed must not be lost.
    kept = f"dossier-{version.pk}"
    form = IssueForm(posted(request), initial=request.session.get(kept) if "again" in request.GET else None)
    if form.is_valid():
        if long := tasks.is_large(version):
            request.session[kept] = form.cleaned_data
        arguments = {"version_id": version.pk, "by": request.user.username, **form.cleaned_data}
        title, back = f"Issuing the dossier of {version}", f"{request.path}?again"
        with refusal_on(form):
            return redirect(
                run_task(study, tasks.issue_task, arguments, title=title, back_url=back, long=long)
            )
    # Read before the evidence, so that a change in between is refused rather than missed.
    covers = last_evidence(study).number
    now = standing(version)
    context = {
        "version": version,
        "form": form,
        "covers": covers,
        "standing": now,
        "open_findings": study.findings.open_in(version).count(),
        "beyond_any": (beyond_any := beyond_evidence(now, Dossier.Decision.LIMITED)),
        "beyond_full": [
            gap for gap in beyond_evidence(now, Dossier.Decision.ACCEPTED) if gap not in beyond_any
        ],
        "current": current_dossier(version),
    }
    return render(request, "evidence/dossier/issue.html", context)


@for_members
def dossier(request: MemberRequest, study: Study, number: int) -> HttpResponse:
    dossier = get_object_or_404(study.dossiers, number=number)
    newer = dossier.version.dossiers.filter(number__gt=number).last()
    context = {"dossier": dossier, "state": state_of(dossier), "newer": newer}
    return render(request, "evidence/dossier/dossier.html", context)


@for_members
def pdf(request: MemberRequest, study: Study, number: int) -> HttpResponse:
    dossier = get_object_or_404(study.dossiers, number=number)
    if dossier.content is None:
        raise Http404
    return download(
        dossier.content.read(), f"{dossier} {dossier.version} {study.slug}", "pdf", "application/pdf"
    )


@for_admins
def withdraw(request: MemberRequest, study: Study, number: int) -> HttpResponse:
    dossier = get_object_or_404(study.dossiers, number=number)
    if request.method == "POST":
        withdraw_dossier(dossier, by=request.user.username)
        if not purge_old_bytes():
            messages.warning(request, NOT_PURGED)
    if dossier.withdrawn_at:
        return redirect(dossier)
    context = {
        "title": f"Withdraw dossier {dossier.number}?",
        "lead": "Its PDF is deleted for ever. The decision, its reasons and the file’s SHA-256 stay on "
        "record. Backups, and copies that were downloaded, are not touched.",
        "form": "",
        "button": "Withdraw it and delete the PDF",
        "danger": True,
        "back": dossier.get_absolute_url(),
    }
    return render(request, "form_page.html", context)


def _draft_download(version: Version, content: bytes) -> HttpResponse:
    return download(content, f"Draft dossier {version} {version.study.slug}", "pdf", "application/pdf")
