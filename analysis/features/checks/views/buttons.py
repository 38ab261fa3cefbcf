"""Buttons that run a check with nothing to fill in."""

from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import reverse
from django.views.decorators.http import require_POST

from analysis.errors import InputError
from analysis.features.checks.jobs import Order, start_check, start_rerun
from analysis.features.checks.running import comparison_of
from analysis.models import Study
from analysis.web.access import MemberRequest, for_members
from analysis.web.forms import refusal_as_message


@for_members
@require_POST
def compare_version(request: MemberRequest, study: Study, version_id: int) -> HttpResponse:
    version, back = get_object_or_404(study.versions, pk=version_id), reverse("checks", args=[study.slug])
    with refusal_as_message(request):
        wanted = request.POST.get("real", "")
        real = next((each for each in study.datasets.real() if str(each.pk) == wanted), None)
        if wanted and real is None:
            raise InputError("That real data is no longer in use. Choose other data.")
        order = Order(*comparison_of(version, real), version)
        return redirect(start_check(study, order, by=request.user.username, back_url=back))
    return redirect(back)


@for_members
@require_POST
def rerun(request: MemberRequest, study: Study, number: int) -> HttpResponse:
    check = get_object_or_404(study.checks, number=number)
    with refusal_as_message(request):
        return redirect(start_rerun(check, by=request.user.username))
    return redirect(check)
