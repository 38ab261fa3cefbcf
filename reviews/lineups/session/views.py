"""The pages behind an expert's link to a line-up."""

from typing import Any

from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from analysis.web.forms import posted
from reviews.lineups.session import answering
from reviews.lineups.session.forms import PickForm
from reviews.lineups.session.gallery import gallery
from reviews.models import Lineup, LineupSeat
from reviews.panels.browser import Browser
from reviews.panels.conversations import AnswersForm, still_judging
from reviews.panels.expert_access import expert_page, for_experts
from reviews.panels.own_seat import find_seat
from reviews.panels.seen_histories import in_an_open_test

NOT_YET = _("This line-up has not opened yet. Keep the link: it will work as soon as it has.")


@for_experts
def start(request: HttpRequest, browser: Browser, token: str) -> HttpResponse:
    """Whatever comes next: the charts, the saved pick, thanks, or the key."""
    seat = _seat(token)
    if seat.lineup.state == Lineup.State.CLOSED:
        return _key_page(request, seat)
    if request.method == "POST":
        if "hand_in" in request.POST:
            answering.hand_in(seat)
        return _to_start(seat)
    if seat.handed_in_at:
        return _page("thanks", seat)
    if (pick := seat.picks.filter(final=True).first()) is None:
        return _charts_page(seat, PickForm(len(seat.order)))
    if pick.browser != browser.mark:
        return _page("saved", seat)
    shown = seat.lineup.shown()
    chart = gallery(shown, seat.order).charts[seat.order.index(pick.chart)]
    values = shown.table([pick.chart], [chart.title])
    return _page("saved", seat, chart=chart, values=values, comment=pick.comment)


@for_experts
def charts(request: HttpRequest, browser: Browser, token: str) -> HttpResponse:
    seat = _seat(token)
    if request.method == "POST":
        form = PickForm(len(seat.order), request.POST)
        if not form.is_valid():
            return _charts_page(seat, form)
        answering.save_pick(seat, form.cleaned_data["pick"], form.cleaned_data["comment"], browser.mark)
        return _to_start(seat)
    own = seat.picks.filter(final=True, browser=browser.mark).first()
    if own is None or seat.handed_in_at or seat.lineup.state != Lineup.State.OPEN:
        return _to_start(seat)
    given = {"pick": seat.order.index(own.chart) + 1, "comment": own.comment}
    return _charts_page(seat, PickForm(len(seat.order), initial=given))


def _seat(token: str) -> LineupSeat:
    return find_seat(LineupSeat.objects.select_related("lineup__study", "expert"), token, if_draft=NOT_YET)


def _charts_page(seat: LineupSeat, form: PickForm) -> HttpResponse:
    shown = seat.lineup.shown()
    return _page(
        "charts",
        seat,
        form=form,
        shown=shown,
        gallery=gallery(shown, seat.order),
        study_name=seat.lineup.study.name,
        briefing=seat.lineup.briefing,
    )


def _key_page(request: HttpRequest, seat: LineupSeat) -> HttpResponse:
    answers = AnswersForm(seat, posted(request))
    if answers.is_valid():
        return _to_start(seat, "?saved" if answers.save() else "")
    context: dict[str, Any] = {"answers": answers, "saved": "saved" in request.GET}
    design = seat.lineup.seal.opened()
    # The real history would help with any test that is dealt from it: this expert's, or a colleague's.
    if still_judging([seat.expert_id]) or in_an_open_test(seat.lineup.version, design.real_history()):
        return _page("key", seat, withheld=True, **context)
    shown, pick = seat.lineup.shown(), seat.picks.filter(final=True).first()
    context |= {
        "shown": shown,
        "gallery": gallery(shown, seat.order),
        "real": seat.order.index(design.real_number) + 1,
        "picked": seat.order.index(pick.chart) + 1 if pick else None,
    }
    return _page("key", seat, **context)


def _to_start(seat: LineupSeat, query: str = "") -> HttpResponse:
    return HttpResponseRedirect(reverse("lineup_session", args=[seat.token]) + query)


def _page(template: str, seat: LineupSeat, **context: Any) -> HttpResponse:
    shared = {
        "token": seat.token,
        "expert_name": seat.expert.name,
        "handed_in_at": seat.handed_in_at,
        "closed_at": seat.lineup.closed_at,
    }
    return expert_page(f"lineups/session/{template}.html", shared | context)
