from django.http import HttpResponse
from django.shortcuts import render

from analysis.models import Study
from analysis.views.access import MemberRequest, for_members
from reviews.reports.compose import compose_reports
from reviews.reports.styles import style_of


@for_members
def preview(request: MemberRequest, study: Study) -> HttpResponse:
    datasets = list(study.datasets.real()[:1])
    reports = compose_reports(style_of(study, datasets), [p for each in datasets for p in each.periods()[:1]])
    return render(request, "reports/layout.html", {"reports": reports})
