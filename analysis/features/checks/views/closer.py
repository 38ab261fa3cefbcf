"""The page that shows one measure of a comparison in full."""

from urllib.parse import urlencode

from django.http import Http404, HttpResponse, HttpResponseRedirect
from django.shortcuts import get_object_or_404, render

from analysis.checks.measure_rows import measure_rows
from analysis.checks.results import ComparisonResult
from analysis.errors import InputError
from analysis.features.checks.looking_closer import look_closer
from analysis.features.checks.reruns import is_out_of_date
from analysis.features.checks.views.calculator import plan_query
from analysis.jsonable import jsonable
from analysis.models import Study
from analysis.web.access import MemberRequest, for_members
from analysis.web.downloads import requested_part


@for_members
def closer(request: MemberRequest, study: Study, number: int) -> HttpResponse:
    check = get_object_or_404(study.checks.select_related("version"), number=number, kind="comparison")
    key = (request.POST if request.method == "POST" else request.GET).get("measure", "")
    stored = [row for row in check.measure_results() if row.key == key]
    if not stored:
        raise Http404
    if request.method == "POST":
        return HttpResponseRedirect(f"{request.path}?{urlencode({'measure': key})}")
    (row,) = measure_rows(stored, (), check.explained())
    context = {
        "check": check,
        "row": row,
        "rows": [row],
        "has_lapsed": is_out_of_date(check) or check.reruns.exists(),
    }
    try:
        outcome = look_closer(check, key)
    except InputError as error:
        return render(request, "checks/closer.html", {**context, "problem": str(error)})
    if outcome:
        if part := requested_part(request, result=outcome.explanation):
            return part
        assert isinstance(outcome.result, ComparisonResult)
        query = plan_query(outcome.result.measures[0], jsonable(outcome.result.detail))
        context |= {"result": outcome.explanation, "plan_query": query}
    return render(request, "checks/closer.html", context)
