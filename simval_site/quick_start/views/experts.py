from django.http import HttpResponse
from django.shortcuts import redirect, render

from analysis.models import Study
from analysis.web.access import MemberRequest, for_members
from analysis.web.forms import posted, refusal_as_message, refusal_on
from reviews.lineups.suggesting import suits_a_lineup
from reviews.panels.versions import version_asked_for
from simval_site.quick_start.first_round import draft_round, offer_for, round_in_hand, start_opening
from simval_site.quick_start.forms.experts import AskForm


@for_members
def ask_experts(request: MemberRequest, study: Study) -> HttpResponse:
    if (version := version_asked_for(request, study)) is None:
        return redirect(study)
    if begun := round_in_hand(version):
        return redirect(begun)
    offer, by = offer_for(version), request.user.username
    known = study.experts.filter(erased_at=None, scripted=False).values_list("name", flat=True)
    form = AskForm(posted(request), offer.flags, list(known))
    if form.is_valid() and not offer.problem:
        with refusal_on(form):
            round = draft_round(version, form.cleaned_data["names"], form.reasons(), by=by)
            with refusal_as_message(request):
                return redirect(start_opening(round, form.remedies(), by=by))
            return redirect(round)
    context = {"version": version, "offer": offer, "form": form, "suits_a_lineup": suits_a_lineup(version)}
    return render(request, "quick_start/ask_experts.html", context)
