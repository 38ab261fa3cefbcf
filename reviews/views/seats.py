from django.contrib import messages
from django.db import transaction
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from analysis.errors import InputError
from analysis.forms.base import ReasonForm, posted, refusal_as_message, refusal_on
from analysis.models import Study
from analysis.views.access import MemberRequest, for_members
from reviews.experts import expert_named
from reviews.forms.rounds import ExpertForm
from reviews.models import Round, Seat
from reviews.rounds import panel
from reviews.views.round_page import round_or_404, round_page


def seat_or_404(study: Study, number: int, seat_id: int) -> Seat:
    return get_object_or_404(round_or_404(study, number).seats.select_related("expert"), pk=seat_id)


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


@for_members
@require_POST
def remove(request: MemberRequest, study: Study, number: int, seat_id: int) -> HttpResponse:
    seat = seat_or_404(study, number, seat_id)
    with refusal_as_message(request):
        panel.unseat(seat)
    return redirect(seat.round)


@for_members
@require_POST
def revoke(request: MemberRequest, study: Study, number: int, seat_id: int) -> HttpResponse:
    seat = seat_or_404(study, number, seat_id)
    panel.revoke_link(seat, by=request.user.username)
    messages.success(request, f"The link for {seat} no longer works. Answers already given still count.")
    return redirect(seat.round)


@for_members
@require_POST
def replace(request: MemberRequest, study: Study, number: int, seat_id: int) -> HttpResponse:
    seat = seat_or_404(study, number, seat_id)
    panel.replace_link(seat, by=request.user.username)
    messages.success(request, f"{seat} has a new link, with their answers kept. The old one no longer works.")
    return redirect(seat.round)


@for_members
def exclude(request: MemberRequest, study: Study, number: int, seat_id: int) -> HttpResponse:
    seat = seat_or_404(study, number, seat_id)
    form = ReasonForm(posted(request))
    if form.is_valid():
        with refusal_on(form):
            panel.exclude(seat, form.cleaned_data["reason"], by=request.user.username)
            return redirect(seat.round)
    context = {
        "title": f"Exclude {seat}?",
        "lead": "Their answers will not count, and their link will stop working. This cannot be undone.",
        "form": form,
        "button": "Exclude the expert",
        "danger": True,
        "back": seat.round.get_absolute_url(),
    }
    return render(request, "form_page.html", context)
