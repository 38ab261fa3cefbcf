from django.contrib import messages
from django.db import transaction
from django.http import HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_POST

from analysis.errors import InputError
from analysis.models import Study
from analysis.views.access import MemberRequest, for_members
from reviews.experts import expert_named
from reviews.forms.rounds import ExpertForm
from reviews.models import Round
from reviews.rounds import panel
from reviews.views.round_page import round_or_404, round_page


@for_members
@require_POST
def add(request: MemberRequest, study: Study, number: int) -> HttpResponse:
    round = round_or_404(study, number)
    form = ExpertForm(request.POST)
    if form.is_valid():
        given = form.cleaned_data
        try:
            with transaction.atomic():
                expert = expert_named(study, given["name"], role=given["role"], email=given["email"])
                panel.seat_expert(round, expert, by=request.user.username, seen_because=given["seen_because"])
            return redirect(round)
        except InputError as error:
            form.add_error("seen_because" if isinstance(error, panel.AlreadySeen) else None, str(error))
            if round.state == Round.State.CLOSED:
                messages.error(request, str(error))
    return round_page(request, round, form)
