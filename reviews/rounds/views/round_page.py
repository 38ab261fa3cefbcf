"""A round's own page, which changes with its state. Late imports keep scipy off start-up."""

from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render

from analysis.models import Study
from analysis.stats.turing.decks import USUAL_PANEL
from analysis.web.access import MemberRequest
from analysis.web.downloads import requested_part
from reviews.models import Round
from reviews.panels.one_history import is_one_history
from reviews.panels.seats import progress
from reviews.panels.seen_periods import reviewers_on
from reviews.rounds.control_example import control_example
from reviews.rounds.facts import design_facts
from reviews.rounds.forms import ExpertForm
from reviews.rounds.readiness import readiness


def round_or_404(study: Study, number: int) -> Round:
    return get_object_or_404(study.rounds.select_related("version", "real"), number=number)


def round_page(request: MemberRequest, round: Round, expert_form: ExpertForm | None = None) -> HttpResponse:
    context: dict[str, object] = {"round": round, "facts": design_facts(round)}
    if round.state == Round.State.CLOSED:
        return _results(request, round, context)
    seats = list(progress(round))
    context |= {
        "seats": seats,
        "expert_form": expert_form or ExpertForm(),
        "known_experts": round.study.experts.filter(erased_at=None).values_list("name", flat=True),
    }
    if round.state == Round.State.OPEN:
        counted = [seat for seat in seats if not seat.excluded_because]
        context |= {"expected": len(counted), "finished": sum(s.answered == round.size for s in counted)}
        return render(request, "rounds/open.html", context)
    return _draft(request, round, len(seats) or USUAL_PANEL, context)


def _draft(request: MemberRequest, round: Round, experts: int, context: dict[str, object]) -> HttpResponse:
    from analysis.explain.turing_plan import explain_plan
    from analysis.explain.turing_proposal import out_of_reach_text
    from analysis.stats.turing.proposal import full_plan
    from reviews.rounds.planner import assess_design

    plan = explain_plan(full_plan(round.deck, experts, round.alpha, round.margin))
    state = readiness(round)
    context |= {"plan": plan, "readiness": state, "reviewers": reviewers_on(round)}
    if state.pool:
        context["out_of_reach"] = out_of_reach_text(assess_design(round, state.pool, experts))
        if context["out_of_reach"]:
            context["suits_a_lineup"] = is_one_history(state.pool.datasets["real"], round.version)
        context["example"] = control_example(state.pool) if round.control_count else None
    return requested_part(request, plan=plan) or render(request, "rounds/draft.html", context)


def _results(request: MemberRequest, round: Round, context: dict[str, object]) -> HttpResponse:
    from reviews.rounds.highlights import highlights_of
    from reviews.rounds.results import RoundResults

    results = RoundResults(round)
    return requested_part(request, score=results.explanation, twin=results.twin_explanation) or render(
        request, "rounds/results.html", {**context, "results": results, "shown": highlights_of(results)}
    )
