"""A round from its draft to its closing."""

from django.contrib import messages
from django.db.models import Count
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST

from analysis.errors import InputError
from analysis.models import Study
from analysis.web.access import MemberRequest, for_members
from analysis.web.forms import posted, refusal_as_message, refusal_on
from reviews.models import Round
from reviews.panels.seats import progress
from reviews.panels.states import discard_draft
from reviews.panels.versions import version_asked_for
from reviews.rounds import drafting
from reviews.rounds.forms import DesignForm, TimeForm
from reviews.rounds.opening import open_round
from reviews.rounds.views.round_page import round_or_404, round_page


@for_members
def rounds(request: MemberRequest, study: Study) -> HttpResponse:
    from reviews.rounds.brief import brief_of  # scipy loads only when it is needed

    found = study.rounds.select_related("version", "seal").annotate(panel_size=Count("seats"))
    listed = [
        (round, brief_of(round) if round.state == Round.State.CLOSED else None)
        for round in found.order_by("-number")
    ]
    context = {"rounds": listed, "has_versions": study.versions.exists()}
    return render(request, "rounds/list.html", context)


@for_members
def show(request: MemberRequest, study: Study, number: int) -> HttpResponse:
    return round_page(request, round_or_404(study, number))


@for_members
def new(request: MemberRequest, study: Study) -> HttpResponse:
    if (version := version_asked_for(request, study)) is None:
        return redirect("rounds", study.slug)
    return _design_page(
        request, drafting.new_round(version), "Plan a round", reverse("rounds", args=[study.slug])
    )


@for_members
def design(request: MemberRequest, study: Study, number: int) -> HttpResponse:
    round = round_or_404(study, number)
    if round.state != Round.State.DRAFT and request.method != "POST":
        return redirect(round)
    return _design_page(request, round, f"Design of round {number}", round.get_absolute_url())


@for_members
@require_POST
def discard(request: MemberRequest, study: Study, number: int) -> HttpResponse:
    with refusal_as_message(request):
        discard_draft(round_or_404(study, number))
    return redirect("rounds", study.slug)


@for_members
@require_POST
def accept_flag(request: MemberRequest, study: Study, number: int) -> HttpResponse:
    round = round_or_404(study, number)
    with refusal_as_message(request):
        drafting.accept_flags(round, request.POST.getlist("code"), request.POST.get("reason", ""))
    return redirect(round)


@for_members
@require_POST
def open_(request: MemberRequest, study: Study, number: int) -> HttpResponse:
    round = round_or_404(study, number)
    with refusal_as_message(request):
        open_round(round, by=request.user.username)
        messages.success(request, "The round is open, and its deck is frozen.")
    return redirect(round)


@for_members
def close(request: MemberRequest, study: Study, number: int) -> HttpResponse:
    from reviews.rounds.closing import close_round  # scipy loads only when it is needed

    round = round_or_404(study, number)
    if request.method == "POST":
        with refusal_as_message(request):
            close_round(round, by=request.user.username)
    if round.state != Round.State.OPEN:
        return redirect(round)
    context = {
        "title": f"Close round {number}?",
        "lead": "Closing is final. It stops further answers, scores the round and reveals the key.",
        "button": "Close and score the round",
        "back": round.get_absolute_url(),
        "round": round,
        "unfinished": [s for s in progress(round) if s.answered < round.size and not s.excluded_because],
    }
    return render(request, "rounds/close.html", context)


def _design_page(request: MemberRequest, round: Round, title: str, back: str) -> HttpResponse:
    proposing = "propose" in request.POST
    form = DesignForm(posted(request), instance=round, proposing=proposing)
    time_form = TimeForm(request.POST if "minutes" in request.POST else None)
    context: dict[str, object] = {"title": title, "button": "Save the design", "back": back}
    if form.is_valid() and not proposing:
        with refusal_on(form):
            return redirect(drafting.save_draft(round))
    elif (form.is_valid() and time_form.is_valid()) or (not form.is_bound and round.pk is None):
        context |= _propose(round, time_form)
        form = DesignForm(instance=round)  # with all that was typed, and the proposed deck
    return render(request, "rounds/design.html", context | {"form": form, "time_form": time_form})


def _propose(round: Round, time_form: TimeForm) -> dict[str, str]:
    """Fill in the round's deck, and say what the planner makes of it."""
    from analysis.explain.turing_proposal import out_of_reach_text, proposal_text
    from reviews.rounds.planner import propose_design  # scipy loads only when it is needed

    try:
        proposal = propose_design(round, **(time_form.cleaned_data if time_form.is_valid() else {}))
    except InputError as error:
        return {"out_of_reach": str(error)}
    if proposal is None:
        return {}
    return {"proposed": proposal_text(proposal), "out_of_reach": out_of_reach_text(proposal)}
