from typing import TYPE_CHECKING

from django.core.paginator import Paginator
from django.http import Http404, HttpResponse
from django.shortcuts import render

from analysis.models import Study
from analysis.web.access import MemberRequest, for_members
from analysis.web.downloads import csv_download
from reviews.models import Round
from reviews.rounds.export import COLUMNS
from reviews.rounds.verdict_caveats import SCRIPTED
from reviews.rounds.views.round_page import round_or_404

if TYPE_CHECKING:
    from reviews.rounds.results import RoundResults


@for_members
def deck(request: MemberRequest, study: Study, number: int) -> HttpResponse:
    results = _results(study, number)
    ranked = sorted(
        results.reports, key=lambda each: -each.tally.called_simulated / (each.tally.answered or 1)
    )
    page = Paginator(ranked, 20).get_page(request.GET.get("page"))
    return render(
        request, "rounds/deck.html", {"round": results.round, "page": page, "scripted_notice": SCRIPTED}
    )


@for_members
def export(request: MemberRequest, study: Study, number: int) -> HttpResponse:
    rows = _results(study, number).judgment_rows()
    return csv_download(f"{study.slug} round {number}", COLUMNS, rows)


def _results(study: Study, number: int) -> "RoundResults":
    from reviews.rounds.results import RoundResults

    round = round_or_404(study, number)
    if round.state != Round.State.CLOSED:
        raise Http404
    return RoundResults(round)
