from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_POST

from analysis.features.datasets.storing import is_large
from analysis.features.jobs.running import run_task
from analysis.models import Study
from analysis.web.access import MemberRequest, for_members
from analysis.web.forms import refusal_as_message
from reviews.models import Round
from reviews.rounds.audit_remedies import mending_task
from reviews.rounds.views.round_page import round_or_404


@for_members
@require_POST
def mend(request: MemberRequest, study: Study, number: int) -> HttpResponse:
    round = round_or_404(study, number)
    code, remedy = (request.POST.get(name, "")[:400] for name in ("code", "remedy"))
    arguments = {"round_id": round.pk, "code": code, "remedy_name": remedy, "by": request.user.username}
    long = remedy.startswith("conversion") and _has_large_data(round)
    back = round.get_absolute_url()
    with refusal_as_message(request):
        onward = run_task(
            study, mending_task, arguments, title="Converting the unit", back_url=back, long=long
        )
        if not long:
            messages.success(request, "The remedy is applied, and the audit has run again.")
        return redirect(onward)
    return redirect(back)


def _has_large_data(round: Round) -> bool:
    return any(is_large(dataset) for dataset in (round.real, round.version.output()) if dataset)
