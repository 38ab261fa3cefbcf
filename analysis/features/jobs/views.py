from django.http import HttpResponse, HttpResponseRedirect
from django.shortcuts import get_object_or_404, render

from analysis.models import Study
from analysis.web.access import MemberRequest, for_members


@for_members
def job(request: MemberRequest, study: Study, job_id: int) -> HttpResponse:
    job = get_object_or_404(study.jobs, pk=job_id)
    if job.next_url:
        return HttpResponseRedirect(job.next_url)
    if job.failure:
        return render(request, "jobs/job.html", {"job": job})
    response = render(request, "jobs/job.html", {"job": job, "percent": round(100 * job.progress)})
    response["Refresh"] = "1"
    return response
