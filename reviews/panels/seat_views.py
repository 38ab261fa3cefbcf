"""Changing the panel of a round, a line-up or a review. The address gives which, as `kind`."""

from collections.abc import Callable
from typing import Any, cast

from django.contrib import messages
from django.db import transaction
from django.db.models import QuerySet
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from analysis.errors import InputError
from analysis.models import Study
from analysis.web.access import MemberRequest, for_members
from analysis.web.forms import ReasonForm, posted, refusal_as_message, refusal_on
from reviews.panels import seats
from reviews.panels.experts import expert_named
from reviews.panels.forms import SeatForm
from reviews.panels.states import KINDS, Occasion


def add_from_form(
    request: MemberRequest, occasion: Occasion, form: SeatForm, seat: Callable[..., seats.AnySeat]
) -> bool:
    """`seat` is how the round or review seats an expert. If it refuses, the form says why."""
    if not form.is_valid():
        return False
    given = form.cleaned_data
    reason = {form.reason_field: given[form.reason_field]} if form.reason_field else {}
    try:
        with transaction.atomic():
            expert = expert_named(occasion.study, given["name"], role=given["role"], email=given["email"])
            seat(occasion, expert, by=request.user.username, **reason)
    except InputError as error:
        form.add_error(form.reason_field if isinstance(error, seats.NeedsReason) else None, str(error))
        if occasion.state == "closed":  # its page no longer shows the form
            messages.error(request, str(error))
        return False
    return True


def occasion_or_404(study: Study, kind: str, number: int) -> Occasion:
    return cast(Occasion, get_object_or_404(KINDS[kind], study=study, number=number))


def seat_or_404(study: Study, kind: str, number: int, seat_id: int) -> seats.AnySeat:
    seats_there: QuerySet[Any] = occasion_or_404(study, kind, number).seats.all()
    return get_object_or_404(seats_there, pk=seat_id)


@for_members
@require_POST
def remove(request: MemberRequest, study: Study, kind: str, number: int, seat_id: int) -> HttpResponse:
    seat = seat_or_404(study, kind, number, seat_id)
    with refusal_as_message(request):
        seats.unseat(seat)
    return redirect(seat.occasion)


@for_members
@require_POST
def revoke(request: MemberRequest, study: Study, kind: str, number: int, seat_id: int) -> HttpResponse:
    seat = seat_or_404(study, kind, number, seat_id)
    seats.revoke_link(seat, by=request.user.username)
    messages.success(request, f"The link for {seat} no longer works. Answers already given still count.")
    return redirect(seat.occasion)


@for_members
@require_POST
def replace(request: MemberRequest, study: Study, kind: str, number: int, seat_id: int) -> HttpResponse:
    seat = seat_or_404(study, kind, number, seat_id)
    with refusal_as_message(request):
        seats.replace_link(seat, by=request.user.username)
        messages.success(
            request, f"{seat} has a new link, and keeps their answers. The old link has stopped."
        )
    return redirect(seat.occasion)


@for_members
def exclude(request: MemberRequest, study: Study, kind: str, number: int, seat_id: int) -> HttpResponse:
    seat = seat_or_404(study, kind, number, seat_id)
    form = ReasonForm(posted(request))
    if form.is_valid():
        with refusal_on(form):
            seats.exclude(seat, form.cleaned_data["reason"], by=request.user.username)
            return redirect(seat.occasion)
    context = {
        "title": f"Exclude {seat}?",
        "lead": "Their answers will not count, and their link will stop working. This cannot be undone.",
        "form": form,
        "button": "Exclude the expert",
        "danger": True,
        "back": seat.occasion.get_absolute_url(),
    }
    return render(request, "form_page.html", context)
