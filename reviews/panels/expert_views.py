from django.contrib import messages
from django.db.models import Prefetch
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse

from analysis.models import Study
from analysis.web.access import MemberRequest, for_members
from analysis.web.forms import posted, refusal_on
from reviews.models import LineupSeat, ReviewSeat, Seat
from reviews.panels.experts import edit_expert
from reviews.panels.forms import DetailsForm


@for_members
def experts(request: MemberRequest, study: Study) -> HttpResponse:
    rounds = Seat.objects.select_related("round").only("expert", "round__number")
    reviews = ReviewSeat.objects.select_related("review").only("expert", "review__number")
    lineups = LineupSeat.objects.select_related("lineup").only("expert", "lineup__number")
    everyone = study.experts.prefetch_related(
        Prefetch("seats", rounds.order_by("round__number")),
        Prefetch("lineup_seats", lineups.order_by("lineup__number")),
        Prefetch("review_seats", reviews.order_by("review__number")),
    )
    return render(request, "panels/experts.html", {"experts": everyone})


@for_members
def edit(request: MemberRequest, study: Study, number: int) -> HttpResponse:
    expert = get_object_or_404(study.experts, number=number, erased_at=None)
    form = DetailsForm(
        posted(request), initial={name: getattr(expert, name) for name in DetailsForm.base_fields}
    )
    back = reverse("experts", args=[study.slug])
    context = {"title": expert.name, "expert": expert, "form": form, "back": back}
    if form.is_valid():
        with refusal_on(form):
            edit_expert(expert, **form.cleaned_data, by=request.user.username)
            messages.success(request, f"Saved the details of {expert}.")
            return redirect(back)
    return render(request, "panels/edit_expert.html", context)
