from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.views.decorators.http import require_POST

from analysis.models import Study
from analysis.web.access import MemberRequest, for_members
from analysis.web.forms import refusal_as_message, refusal_on
from reviews.face_validity import drafting
from reviews.face_validity.forms import QuestionForm
from reviews.face_validity.sensitivity import checks_for, link_check
from reviews.face_validity.views.review_page import review_or_404, review_page
from reviews.models import Review


@for_members
@require_POST
def add(request: MemberRequest, study: Study, number: int) -> HttpResponse:
    review, form = review_or_404(study, number), QuestionForm(request.POST)
    if form.is_valid():
        with refusal_on(form):
            drafting.add_question(review, **form.cleaned_data)
            return redirect(f"{review.get_absolute_url()}#questions")
    if review.state != Review.State.DRAFT:
        messages.error(request, f"{review} has been opened, so its questions are frozen.")
    return review_page(request, review, question_form=form)


@for_members
@require_POST
def remove(request: MemberRequest, study: Study, number: int, question_id: int) -> HttpResponse:
    review = review_or_404(study, number)
    with refusal_as_message(request):
        drafting.remove_question(get_object_or_404(review.questions, pk=question_id))
    return redirect(review)


@for_members
@require_POST
def link(request: MemberRequest, study: Study, number: int, question_id: int) -> HttpResponse:
    review = review_or_404(study, number)
    question = get_object_or_404(review.questions, pk=question_id)
    options = {"": None} | {str(check.number): check for check in checks_for(review)}
    if (chosen := request.POST.get("check", "")) in options:
        link_check(question, options[chosen], by=request.user.username)
        messages.success(
            request, "The question is linked to those runs." if chosen else "The link is removed."
        )
    else:
        messages.error(request, f"Choose one of the sensitivity checks of {review.version}.")
    return redirect(review)
