"""A review's own page, which changes with its state."""

from django import forms
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render

from analysis.models import Study
from analysis.web.access import MemberRequest
from analysis.web.downloads import requested_part
from reviews.face_validity.blind import reports_withheld, still_judging, unblinding_warning
from reviews.face_validity.duration import minutes_for
from reviews.face_validity.forms import OpeningForm, QuestionForm, ReviewerForm
from reviews.face_validity.history import history_charts
from reviews.face_validity.opening import todos
from reviews.face_validity.results import ReviewResults
from reviews.face_validity.sensitivity import checks_for
from reviews.models import Review, ReviewSeat
from reviews.panels.seats import progress


def review_or_404(study: Study, number: int) -> Review:
    return get_object_or_404(study.reviews.select_related("version"), number=number)


def review_page(request: MemberRequest, review: Review, **rejected: forms.Form) -> HttpResponse:
    """`rejected` holds a form to show again with its errors."""
    seats = list(progress(review))
    context: dict[str, object] = {
        "review": review,
        "seats": seats,
        "questions": review.questions.all(),
        "checks": list(checks_for(review)),
        "expert_form": ReviewerForm(),
        "known_experts": review.study.experts.filter(erased_at=None).values_list("name", flat=True),
        **rejected,
    }
    if review.state == Review.State.DRAFT:
        return render(request, "face_validity/draft.html", _draft(review, seats) | context)
    context["histories"] = history_charts(review, review.shown())
    if review.state == Review.State.CLOSED:
        results = ReviewResults(review)
        context |= {"results": results, "showing": results.showing, "reports": results.reports}
        return requested_part(request, results=results.explanation) or render(
            request, "face_validity/results.html", context
        )
    showing, counted = review.shown(), [seat for seat in seats if not seat.excluded_because]
    context |= {
        "showing": showing,
        "reports": () if reports_withheld(review, showing) else showing.reports,
        "assumptions": showing.assumptions,
        "size": len(showing.pages()),
        "expected": len(counted),
        "finished": sum(seat.handed_in_at is not None for seat in counted),
    }
    return render(request, "face_validity/open.html", context)


def _draft(review: Review, seats: list[ReviewSeat]) -> dict[str, object]:
    judging = still_judging(review.version, [seat.expert for seat in seats])
    measures = list(review.study.measures.values_list("label", flat=True))
    assumptions = list(review.assumptions.standing())
    return {
        "todos": todos(review),
        "unblinding": unblinding_warning(review.version, judging) if judging else "",
        "opening_form": OpeningForm(),
        "question_form": QuestionForm(),
        "measures": measures,
        "assumptions": assumptions,
        "minutes": minutes_for(
            len(measures), review.questions.count(), review.report_count, len(assumptions)
        ),
    }
