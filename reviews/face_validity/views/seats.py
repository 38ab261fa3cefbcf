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
from reviews.face_validity import panel
from reviews.face_validity.blind import StillJudging
from reviews.face_validity.views.forms import ReviewerForm
from reviews.face_validity.views.review_page import review_or_404, review_page
from reviews.models import Review, ReviewSeat


def seat_or_404(study: Study, number: int, seat_id: int) -> ReviewSeat:
    return get_object_or_404(review_or_404(study, number).seats.select_related("expert"), pk=seat_id)


@for_members
@require_POST
def add(request: MemberRequest, study: Study, number: int) -> HttpResponse:
    review, form = review_or_404(study, number), ReviewerForm(request.POST)
    if form.is_valid():
        given, by = form.cleaned_data, request.user.username
        try:
            with transaction.atomic():
                expert = expert_named(study, given["name"], role=given["role"], email=given["email"])
                panel.seat_reviewer(review, expert, by=by, unblinded_because=given["unblinded_because"])
            return redirect(review)
        except InputError as error:
            form.add_error("unblinded_because" if isinstance(error, StillJudging) else None, str(error))
            if review.state == Review.State.CLOSED:
                messages.error(request, str(error))
    return review_page(request, review, expert_form=form)


@for_members
@require_POST
def remove(request: MemberRequest, study: Study, number: int, seat_id: int) -> HttpResponse:
    seat = seat_or_404(study, number, seat_id)
    with refusal_as_message(request):
        panel.unseat(seat)
    return redirect(seat.review)


@for_members
@require_POST
def revoke(request: MemberRequest, study: Study, number: int, seat_id: int) -> HttpResponse:
    seat = seat_or_404(study, number, seat_id)
    panel.revoke_link(seat, by=request.user.username)
    messages.success(request, f"The link for {seat} no longer works. Answers already given still count.")
    return redirect(seat.review)


@for_members
@require_POST
def replace(request: MemberRequest, study: Study, number: int, seat_id: int) -> HttpResponse:
    seat = seat_or_404(study, number, seat_id)
    with refusal_as_message(request):
        panel.replace_link(seat, by=request.user.username)
        messages.success(
            request, f"{seat} has a new link, with their answers kept. The old one no longer works."
        )
    return redirect(seat.review)


@for_members
def exclude(request: MemberRequest, study: Study, number: int, seat_id: int) -> HttpResponse:
    seat = seat_or_404(study, number, seat_id)
    form = ReasonForm(posted(request))
    if form.is_valid():
        with refusal_on(form):
            panel.exclude(seat, form.cleaned_data["reason"], by=request.user.username)
            return redirect(seat.review)
    context = {
        "title": f"Exclude {seat}?",
        "lead": "Their answers will not count, and their link will stop working. This cannot be undone.",
        "form": form,
        "button": "Exclude the expert",
        "danger": True,
        "back": seat.review.get_absolute_url(),
    }
    return render(request, "form_page.html", context)
