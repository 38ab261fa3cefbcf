"""The expert's pages while a round is open."""

from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from analysis.stats.turing.decks import minutes_for
from reviews.models import Judgment, Round
from reviews.panels.browser import Browser
from reviews.panels.expert_access import Refused, expert_page, for_experts
from reviews.panels.write_lock import queued_transaction
from reviews.records.round_answers import given_in
from reviews.rounds.overlap import practice_for
from reviews.rounds.session import answering
from reviews.rounds.session.forms import JudgmentForm
from reviews.rounds.session.key import key_page
from reviews.rounds.session.report_page import blank_page, filled_page
from reviews.rounds.session.sitting import Sitting, sitting_for
from reviews.rounds.session.timing import seconds_since


@for_experts
def start(request: HttpRequest, browser: Browser, token: str) -> HttpResponse:
    sitting = sitting_for(token, browser)
    if sitting.state.round_state == Round.State.CLOSED:
        return key_page(request, sitting)
    if sitting.state.handed_in:
        return expert_page("rounds/session/thanks.html", {"seat": sitting.seat})
    if request.method == "POST" or sitting.answered:
        return HttpResponseRedirect(sitting.onward())
    return _briefing_page(sitting)


@for_experts
def briefing(request: HttpRequest, browser: Browser, token: str) -> HttpResponse:
    sitting = sitting_for(token, browser)
    return _briefing_page(sitting) if sitting.can_answer else HttpResponseRedirect(sitting.url())


@for_experts
def report(request: HttpRequest, browser: Browser, token: str, position: int) -> HttpResponse:
    if request.method == "POST":
        return _answer(request, browser, token, position)
    sitting = sitting_for(token, browser)
    _require_in_deck(sitting, position)
    if not sitting.can_answer:
        return HttpResponseRedirect(sitting.url())
    if not sitting.has_answered(position):
        return HttpResponse(blank_page(sitting, position, get_language()))
    if (own := sitting.own_judgments().get(position)) is None:
        return expert_page("rounds/session/elsewhere.html", {"position": position, "token": token})
    given = given_in(own) | {"confidence": str(own.confidence)}  # as the form would send it
    return filled_page(sitting, position, given)


@for_experts
def overview(request: HttpRequest, browser: Browser, token: str) -> HttpResponse:
    sitting = sitting_for(token, browser)
    if not sitting.can_answer:
        return HttpResponseRedirect(sitting.url())
    if request.method == "POST":
        answering.hand_in(sitting.seat)
        return HttpResponseRedirect(sitting.url())
    own = sitting.own_judgments()
    rows = [
        (position, position in sitting.answered, own.get(position)) for position in range(1, sitting.size + 1)
    ]
    context = {"token": token, "rows": rows, "remaining": sitting.size - len(sitting.answered)}
    return expert_page("rounds/session/overview.html", context)


def _answer(request: HttpRequest, browser: Browser, token: str, position: int) -> HttpResponse:
    form = JudgmentForm(request.POST)
    is_valid = form.is_valid()  # before the lock, which other experts may be waiting for
    with queued_transaction():
        sitting = sitting_for(token, browser, lock=True)
        _require_in_deck(sitting, position)
        report = sitting.report_at(position)
        cues = report.ticked(request.POST.getlist("cues"))
        if is_valid:
            judgment = Judgment(
                seat=sitting.seat,
                report=report.number,
                cues=cues,
                seconds=seconds_since(request.POST.get("shown", "")),
                browser=browser.mark,
                **form.cleaned_data,
            )
            answering.save_under_lock(judgment, sitting.state)
    if not is_valid:
        return filled_page(sitting, position, {**request.POST.dict(), "cues": cues}, form)
    return HttpResponseRedirect(sitting.onward(after=position))


def _require_in_deck(sitting: Sitting, position: int) -> None:
    if not 1 <= position <= sitting.size:
        raise Refused(_("There is no report with that number."), 404)


def _briefing_page(sitting: Sitting) -> HttpResponse:
    round = sitting.round
    context = {
        "token": sitting.seat.token,
        "study_name": round.study.name,
        "expert_name": sitting.seat.expert.name,
        "briefing": round.briefing,
        "size": sitting.size,
        "split": round.told_split,
        "has_controls": bool(round.control_count),
        "minutes": minutes_for(sitting.size),
        "started": bool(sitting.answered),
        "practice": practice_for(sitting.seat),
    }
    return expert_page("rounds/session/briefing.html", context)
