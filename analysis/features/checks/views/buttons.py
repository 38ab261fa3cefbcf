"""Buttons that run a check with nothing to fill in."""

from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import reverse
from django.views.decorators.http import require_POST

from analysis.errors import InputError
from analysis.features.checks.jobs import Order, start_check, start_rerun
from analysis.features.checks.reruns import is_out_of_date
from analysis.features.checks.running import comparison_of
from analysis.models import Check, Study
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


@for_members
@require_POST
def look_closer(request: MemberRequest, study: Study, number: int) -> HttpResponse:
    """One measure of a comparison, in full. It is run only if no check already shows it."""
    check = get_object_or_404(study.checks.select_related("version"), number=number, kind="comparison")
    measure = get_object_or_404(study.measures, key=request.POST.get("measure", "").replace("\0", ""))
    for earlier in Check.objects.filter(kind="measure", measure=measure, version=check.version).current():
        if _is_part_of(earlier, check) and not is_out_of_date(earlier):
            return redirect(earlier)
    with refusal_as_message(request):
        real, how = check.datasets_by_role().get("real"), check.settings
        assert check.version
        settings, datasets = comparison_of(check.version, real, measure, how["method"], how["alternative"])
        order = Order(settings, datasets, check.version, measure, check.seed)
        return redirect(
            start_check(study, order, by=request.user.username, back_url=check.get_absolute_url())
        )
    return redirect(check)


def _is_part_of(part: Check, whole: Check) -> bool:
    same_way = all(part.settings[name] == whole.settings[name] for name in ("method", "alternative"))
    return same_way and all(whole.inputs.get(role) == data for role, data in part.inputs.items())
