from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render

from analysis.models import Study
from analysis.views.access import MemberRequest, for_members


@for_members
def datasets(request: MemberRequest, study: Study) -> HttpResponse:
    return render(request, "datasets/list.html", {"datasets": study.datasets.in_use()})


@for_members
def dataset(request: MemberRequest, study: Study, dataset_id: int) -> HttpResponse:
    return render(
        request, "datasets/list.html", {"datasets": [get_object_or_404(study.datasets, pk=dataset_id)]}
    )
