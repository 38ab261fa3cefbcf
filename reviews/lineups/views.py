"""A line-up from its draft to its results."""

from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST

from analysis.models import Study
from analysis.web.access import MemberRequest, for_members
from analysis.web.downloads import csv_download, requested_part
from analysis.web.forms import posted, refusal_as_message, refusal_on
from reviews.lineups.closing import close_lineup
from reviews.lineups.drafting import new_lineup
from reviews.lineups.draw import MOST_RUNS
from reviews.lineups.export import COLUMNS
from reviews.lineups.facts import design_facts
from reviews.lineups.forms import DesignForm
from reviews.lineups.opening import open_lineup
from reviews.lineups.readiness import readiness
from reviews.lineups.results import LineupResults
from reviews.lineups.seating import seat_in_lineup
from reviews.models import Lineup
from reviews.panels.forms import SeatForm
from reviews.panels.seat_views import add_from_form
from reviews.panels.seats import progress
from reviews.panels.states import discard_draft, save_as_draft
from reviews.panels.versions import version_asked_for


@for_members
def show(request: MemberRequest, study: Study, number: int) -> HttpResponse:
    return _lineup_page(request, _lineup_or_404(study, number), SeatForm())


@for_members
def new(request: MemberRequest, study: Study) -> HttpResponse:
    if (version := version_asked_for(request, study)) is None:
        return redirect("rounds", study.slug)
    return _design_page(request, new_lineup(version), "Plan a line-up", reverse("rounds", args=[study.slug]))


@for_members
def design(request: MemberRequest, study: Study, number: int) -> HttpResponse:
    lineup = _lineup_or_404(study, number)
    if lineup.state != Lineup.State.DRAFT and request.method != "POST":
        return redirect(lineup)
    return _design_page(request, lineup, f"Design of line-up {number}", lineup.get_absolute_url())


@for_members
@require_POST
def add_expert(request: MemberRequest, study: Study, number: int) -> HttpResponse:
    lineup, form = _lineup_or_404(study, number), SeatForm(request.POST)
    if add_from_form(request, lineup, form, seat_in_lineup):
        return redirect(lineup)
    return _lineup_page(request, lineup, form)


@for_members
@require_POST
def discard(request: MemberRequest, study: Study, number: int) -> HttpResponse:
    with refusal_as_message(request):
        discard_draft(_lineup_or_404(study, number))
    return redirect("rounds", study.slug)


@for_members
@require_POST
def open_(request: MemberRequest, study: Study, number: int) -> HttpResponse:
    lineup = _lineup_or_404(study, number)
    with refusal_as_message(request):
        open_lineup(lineup, by=request.user.username)
        messages.success(request, "The line-up is open, and its charts are frozen.")
    return redirect(lineup)


@for_members
def close(request: MemberRequest, study: Study, number: int) -> HttpResponse:
    lineup = _lineup_or_404(study, number)
    if request.method == "POST":
        with refusal_as_message(request):
            close_lineup(lineup, by=request.user.username)
    if lineup.state != Lineup.State.OPEN:
        return redirect(lineup)
    context = {
        "title": f"Close line-up {number}?",
        "lead": "Closing is final. It stops further picks, scores the line-up and reveals the real history.",
        "button": "Close and score the line-up",
        "back": lineup.get_absolute_url(),
        "unfinished": [seat for seat in progress(lineup) if not seat.answered and not seat.excluded_because],
    }
    return render(request, "lineups/close.html", context)


@for_members
def export(request: MemberRequest, study: Study, number: int) -> HttpResponse:
    lineup = _lineup_or_404(study, number)
    if lineup.state != Lineup.State.CLOSED:
        raise Http404
    return csv_download(f"{study.slug} line-up {number}", COLUMNS, LineupResults(lineup).pick_rows())


def _lineup_or_404(study: Study, number: int) -> Lineup:
    return get_object_or_404(study.lineups.select_related("version", "real"), number=number)


def _lineup_page(request: MemberRequest, lineup: Lineup, expert_form: SeatForm) -> HttpResponse:
    """It changes with the line-up's state."""
    seats = list(progress(lineup))
    context: dict[str, object] = {"lineup": lineup, "facts": design_facts(lineup), "seats": seats}
    if lineup.state == Lineup.State.CLOSED:
        results = LineupResults(lineup)
        finding = lineup.study.findings.unmerged().filter(sources__lineup_seat__lineup=lineup).first()
        context |= {"results": results, "finding": finding}
        part = requested_part(request, score=results.explanation)
        return part or render(request, "lineups/results.html", context)
    context["expert_form"] = expert_form
    context["known_experts"] = lineup.study.experts.filter(erased_at=None).values_list("name", flat=True)
    if lineup.state == Lineup.State.OPEN:
        counted = [seat for seat in seats if not seat.excluded_because]
        context |= {"expected": len(counted), "finished": sum(seat.answered for seat in counted)}
        return render(request, "lineups/open.html", context)
    context |= {"readiness": readiness(lineup), "most_runs": MOST_RUNS}
    return render(request, "lineups/draft.html", context)


def _design_page(request: MemberRequest, lineup: Lineup, title: str, back: str) -> HttpResponse:
    form = DesignForm(posted(request), instance=lineup)
    if form.is_valid():
        with refusal_on(form):
            save_as_draft(lineup)
            return redirect(lineup)
    lead = f"Experts look for the one real history among up to {MOST_RUNS} of the model’s runs, and say why."
    context = {"title": title, "lead": lead, "form": form, "button": "Save the design", "back": back}
    return render(request, "form_page.html", context)
