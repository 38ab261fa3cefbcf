"""The expert's pages while a round is open."""

from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from reviews.forms.judging import JudgmentForm
from reviews.models import Judgment, Round
from reviews.session import answering
from reviews.session.browser import Browser
from reviews.session.door import Refused, expert_page, for_experts
from reviews.session.key import key_page
from reviews.session.report_page import blank_page, filled_page
from reviews.session.sitting import Sitting, sitting_for
from reviews.session.timing import seconds_since

SECONDS_A_REPORT = 25


@for_experts
def start(request: HttpRequest, browser: Browser, token: str) -> HttpResponse:
    sitting = sitting_for(token, browser)
    if sitting.place.state == Round.State.CLOSED:
        return key_page(request, sitting)
    if sitting.place.handed_in:
        return expert_page("expert/thanks.html", {"seat": sitting.seat})
    if request.method == "POST" or sitting.answered:
        return HttpResponseRedirect(sitting.onward())
    return _briefing_page(sitting)


@for_experts
def briefing(request: HttpRequest, browser: Browser, token: str) -> HttpResponse:
    sitting = sitting_for(token, browser)
    return _briefing_page(sitting) if sitting.can_answer else HttpResponseRedirect(sitting.url())


@for_experts
def report(request: HttpRequest, browser: Browser, token: str, position: int) -> HttpResponse:
    sitting = sitting_for(token, browser)
    if not 1 <= position <= sitting.size:
        raise Refused(_("There is no report with that number."), 404)
    if request.method == "POST":
        return _answer(request, sitting, position)
    if not sitting.can_answer:
        return HttpResponseRedirect(sitting.url())
    if position not in sitting.answered:
        return HttpResponse(blank_page(sitting, position, get_language()))
    if (own := sitting.own_judgments().get(position)) is None:
        return expert_page("expert/elsewhere.html", {"position": position, "token": token})
    given = {"call": own.call, "confidence": str(own.confidence), "cues": own.cues, "comment": own.comment}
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
    return expert_page("expert/overview.html", context)


def _answer(request: HttpRequest, sitting: Sitting, position: int) -> HttpResponse:
    report = sitting.report_at(position)
    form, cues = JudgmentForm(request.POST), report.ticked(request.POST.getlist("cues"))
    if not form.is_valid():
        return filled_page(sitting, position, {**request.POST.dict(), "cues": cues}, form)
    judgment = Judgment(
        seat=sitting.seat,
        report=report.number,
        cues=cues,
        seconds=seconds_since(request.POST.get("shown", "")),
        browser=sitting.browser.mark,
        **form.cleaned_data,
    )
    answering.save_judgment(judgment)
    return HttpResponseRedirect(sitting.onward(after=position))


def _briefing_page(sitting: Sitting) -> HttpResponse:
    round = sitting.round
    context = {
        "token": sitting.seat.token,
        "study_name": round.study.name,
        "expert_name": sitting.seat.expert.name,
        "briefing": round.briefing,
        "size": sitting.size,
        "split": (round.real_count, round.simulated_count) if round.split_disclosed else None,
        "minutes": 5 * -(-sitting.size * SECONDS_A_REPORT // 300),
        "started": bool(sitting.answered),
        "practice": round.reports.exclude(practice_source=""),
    }
    return expert_page("expert/briefing.html", context)
