from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse

from analysis.features.studies.measure_forms import MeasureForm
from analysis.features.studies.measures import save_measure
from analysis.models import Measure, Study
from analysis.web.access import MemberRequest, for_members
from analysis.web.forms import posted, refusal_on


@for_members
def measures(request: MemberRequest, study: Study) -> HttpResponse:
    return render(request, "studies/measures.html", {"measures": study.measures.all()})


@for_members
def edit_measure(request: MemberRequest, study: Study, measure_id: int | None = None) -> HttpResponse:
    measure = Measure(study=study) if measure_id is None else get_object_or_404(study.measures, pk=measure_id)
    page = {"title": measure.label or "Add a measure", "back": reverse("measures", args=[study.slug])}
    form = MeasureForm(posted(request), instance=measure)
    if form.is_valid():
        with refusal_on(form):
            save_measure(measure, by=request.user.username)
            return redirect(page["back"])
    return render(request, "studies/measure.html", {**page, "form": form})
