"""A review from its draft to its closing."""

from django.contrib import messages
from django.db.models import Count
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST

from analysis.models import Study
from analysis.web.access import MemberRequest, for_members
from analysis.web.downloads import csv_download
from analysis.web.forms import posted, refusal_as_message, refusal_on
from reviews.face_validity import drafting
from reviews.face_validity.closing import close_review
from reviews.face_validity.export import COLUMNS, answer_rows
from reviews.face_validity.forms import DesignForm, OpeningForm
from reviews.face_validity.history import history_to_suggest
from reviews.face_validity.opening import open_review
from reviews.face_validity.results import ReviewResults
from reviews.face_validity.views.review_page import review_or_404, review_page
from reviews.models import Assumption, Review
from reviews.panels.seats import progress
from reviews.panels.states import discard_draft
from reviews.panels.versions import version_asked_for


@for_members
def reviews(request: MemberRequest, study: Study) -> HttpResponse:
    listed = study.reviews.select_related("version").defer("showing").annotate(panel_size=Count("seats"))
    context = {"reviews": listed.order_by("-number"), "has_versions": study.versions.exists()}
    return render(request, "face_validity/list.html", context)


@for_members
def show(request: MemberRequest, study: Study, number: int) -> HttpResponse:
    return review_page(request, review_or_404(study, number))


@for_members
def new(request: MemberRequest, study: Study) -> HttpResponse:
    if (version := version_asked_for(request, study)) is None:
        return redirect("reviews", study.slug)
    initial = {
        "assumptions": Assumption.objects.made_by(version).standing(),
        "real": history_to_suggest(version),
    }
    form = DesignForm(posted(request), instance=Review(study=study, version=version), initial=initial)
    return _design_page(request, form, "Plan a review", reverse("reviews", args=[study.slug]))


@for_members
def design(request: MemberRequest, study: Study, number: int) -> HttpResponse:
    review = review_or_404(study, number)
    if review.state != Review.State.DRAFT and request.method != "POST":
        return redirect(review)
    form = DesignForm(posted(request), instance=review)
    return _design_page(request, form, f"Design of review {number}", review.get_absolute_url())


@for_members
@require_POST
def discard(request: MemberRequest, study: Study, number: int) -> HttpResponse:
    with refusal_as_message(request):
        discard_draft(review_or_404(study, number))
    return redirect("reviews", study.slug)


@for_members
@require_POST
def open_(request: MemberRequest, study: Study, number: int) -> HttpResponse:
    review, form = review_or_404(study, number), OpeningForm(request.POST)
    if form.is_valid():
        with refusal_on(form):
            open_review(review, by=request.user.username, unblinded_because=form.cleaned_data["reason"])
            messages.success(request, "The review is open, and what it shows is frozen.")
    if review.state != Review.State.DRAFT:
        return redirect(review)
    return review_page(request, review, opening_form=form)


@for_members
def close(request: MemberRequest, study: Study, number: int) -> HttpResponse:
    review = review_or_404(study, number)
    if request.method == "POST":
        with refusal_as_message(request):
            close_review(review, by=request.user.username)
    if review.state != Review.State.OPEN:
        return redirect(review)
    context = {
        "title": f"Close review {number}?",
        "lead": "Closing is final. It stops further answers, and shows you those that were given.",
        "button": "Close the review",
        "back": review.get_absolute_url(),
        "size": len(review.shown().pages()),
        "unfinished": progress(review).filter(handed_in_at=None, excluded_because=""),
    }
    return render(request, "face_validity/close.html", context)


@for_members
def export(request: MemberRequest, study: Study, number: int) -> HttpResponse:
    review = review_or_404(study, number)
    if review.state != Review.State.CLOSED:
        raise Http404
    rows = answer_rows(ReviewResults(review))
    return csv_download(f"{study.slug} review {number}", COLUMNS, rows)


def _design_page(request: MemberRequest, form: DesignForm, title: str, back: str) -> HttpResponse:
    if form.is_valid():
        with refusal_on(form):
            return redirect(drafting.save_draft(form.instance, form.cleaned_data.get("assumptions", ())))
    context = {"title": title, "form": form, "button": "Save the design", "back": back}
    return render(request, "form_page.html", context)
