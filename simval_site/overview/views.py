from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render

from analysis.models import Study
from analysis.views.access import MemberRequest, for_members


@for_members
def overview(request: MemberRequest, study: Study) -> HttpResponse:
    return render(request, "overview/study.html", {"versions": study.versions.all()})


@for_members
def version(request: MemberRequest, study: Study, version_id: int) -> HttpResponse:
    return render(
        request, "overview/version.html", {"version": get_object_or_404(study.versions, pk=version_id)}
    )
