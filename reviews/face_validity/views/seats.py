"""Adding an expert to a review's panel."""

from django.http import HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_POST

from analysis.models import Study
from analysis.web.access import MemberRequest, for_members
from reviews.face_validity.forms import ReviewerForm
from reviews.face_validity.seating import seat_reviewer
from reviews.face_validity.views.review_page import review_or_404, review_page
from reviews.panels.seat_views import add_from_form


@for_members
@require_POST
def add(request: MemberRequest, study: Study, number: int) -> HttpResponse:
    review = review_or_404(study, number)
    form = ReviewerForm(request.POST)
    if add_from_form(request, review, form, seat_reviewer):
        return redirect(review)
    return review_page(request, review, expert_form=form)
