"""Adding an expert to a round's panel."""

from django.http import HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_POST

from analysis.models import Study
from analysis.web.access import MemberRequest, for_members
from reviews.panels.seat_views import add_from_form
from reviews.rounds.forms import ExpertForm
from reviews.rounds.seating import seat_expert
from reviews.rounds.views.round_page import round_or_404, round_page


@for_members
@require_POST
def add(request: MemberRequest, study: Study, number: int) -> HttpResponse:
    round = round_or_404(study, number)
    form = ExpertForm(request.POST)
    if add_from_form(request, round, form, seat_expert):
        return redirect(round)
    return round_page(request, round, form)
