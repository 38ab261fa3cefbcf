from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse

from analysis.features.studies.deleting import NOT_PURGED, delete_study, purge_old_bytes
from analysis.features.studies.forms import DeletionForm, StudyForm
from analysis.features.studies.saving import save_study
from analysis.models import Study
from analysis.web.access import MemberRequest, for_admins, for_members
from analysis.web.forms import posted


@login_required
def home(request: MemberRequest) -> HttpResponse:
    memberships = request.user.memberships.select_related("study").order_by("study__name")
    return render(request, "studies/list.html", {"memberships": memberships})


@for_members
def study_settings(request: MemberRequest, study: Study) -> HttpResponse:
    # A copy, so that a rejected name does not show in the menu.
    form = StudyForm(posted(request), instance=Study.objects.get(pk=study.pk))
    if form.is_valid():
        save_study(form.instance, by=request.user.username)
        messages.success(request, "Saved. Rounds already opened and checks already run are unchanged.")
        return redirect(study)
    return render(request, "studies/settings.html", {"title": "Settings", "form": form})


@for_admins
def delete(request: MemberRequest, study: Study) -> HttpResponse:
    form = DeletionForm(study, posted(request))
    if form.is_valid():
        delete_study(study)
        messages.success(request, f"“{study.name}” has been deleted, with everything in it.")
        if not purge_old_bytes():
            messages.warning(request, NOT_PURGED)
        return redirect("home")
    context = {
        "title": f"Delete {study.name}?",
        "form": form,
        "button": "Delete the study for ever",
        "danger": True,
        "back": reverse("study_settings", args=[study.slug]),
    }
    return render(request, "studies/delete.html", context)


@for_members
def log(request: MemberRequest, study: Study) -> HttpResponse:
    page = Paginator(study.events.reverse(), 50).get_page(request.GET.get("page"))
    return render(request, "studies/log.html", {"page": page})
