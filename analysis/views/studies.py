from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.core.paginator import Paginator
from django.db import transaction
from django.http import HttpResponse
from django.shortcuts import redirect, render

from analysis.forms.base import posted, refusal_on
from analysis.forms.studies import NewStudyForm, StudyForm
from analysis.models import Member, Study
from analysis.services.studies import save_study, set_role
from analysis.views.access import MemberRequest, for_members


@login_required
def home(request: MemberRequest) -> HttpResponse:
    memberships = request.user.memberships.select_related("study").order_by("study__name")
    return render(request, "studies/list.html", {"memberships": memberships})


@login_required
def new_study(request: MemberRequest) -> HttpResponse:
    form = NewStudyForm(posted(request))
    if form.is_valid():
        with refusal_on(form), transaction.atomic():
            study = save_study(form.instance, by=request.user.username)
            set_role(study, request.user, Member.Role.ADMIN, by=request.user.username)
            return redirect(study)
    page = {"title": "Start a study", "button": "Create the study", "form": form}
    return render(request, "accounts/form.html", page)


@for_members
def study_settings(request: MemberRequest, study: Study) -> HttpResponse:
    # A copy, so that a rejected name does not show in the menu.
    form = StudyForm(posted(request), instance=Study.objects.get(pk=study.pk))
    if form.is_valid():
        save_study(form.instance, by=request.user.username)
        messages.success(request, "Saved. Rounds already opened and checks already run are unchanged.")
        return redirect(study)
    return render(request, "form_page.html", {"title": "Settings", "form": form})


@for_members
def log(request: MemberRequest, study: Study) -> HttpResponse:
    page = Paginator(study.events.reverse(), 50).get_page(request.GET.get("page"))
    return render(request, "studies/log.html", {"page": page})
