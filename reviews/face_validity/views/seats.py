from django.contrib import messages
from django.db import transaction
from django.http import HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_POST

from analysis.errors import InputError
from analysis.models import Study
from analysis.views.access import MemberRequest, for_members
from reviews.experts import expert_named
from reviews.face_validity import panel
from reviews.face_validity.blind import StillJudging
from reviews.face_validity.views.forms import ReviewerForm
from reviews.face_validity.views.review_page import review_or_404, review_page
from reviews.models import Review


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
