"""Changing the panel of a round or of a review. The address gives which, as `kind`."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from analysis.forms.base import ReasonForm, posted, refusal_as_message, refusal_on
from analysis.models import Study
from analysis.views.access import MemberRequest, for_members
from reviews import panels
from reviews.models import ReviewSeat, Seat


def seat_or_404(study: Study, kind: str, number: int, seat_id: int) -> panels.AnySeat:
    place = {f"{kind}__study": study, f"{kind}__number": number, "pk": seat_id}
    return get_object_or_404(Seat, **place) if kind == "round" else get_object_or_404(ReviewSeat, **place)


@for_members
@require_POST
def remove(request: MemberRequest, study: Study, kind: str, number: int, seat_id: int) -> HttpResponse:
    seat = seat_or_404(study, kind, number, seat_id)
    with refusal_as_message(request):
        panels.unseat(seat)
    return redirect(seat.occasion)


@for_members
@require_POST
def revoke(request: MemberRequest, study: Study, kind: str, number: int, seat_id: int) -> HttpResponse:
    seat = seat_or_404(study, kind, number, seat_id)
    panels.revoke_link(seat, by=request.user.username)
    messages.success(request, f"The link for {seat} no longer works. Answers already given still count.")
    return redirect(seat.occasion)


@for_members
@require_POST
def replace(request: MemberRequest, study: Study, kind: str, number: int, seat_id: int) -> HttpResponse:
    seat = seat_or_404(study, kind, number, seat_id)
    with refusal_as_message(request):
        panels.replace_link(seat, by=request.user.username)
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
            panels.exclude(seat, form.cleaned_data["reason"], by=request.user.username)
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
