"""The pages behind an expert's link to a review."""

from typing import Any

from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.utils.translation import gettext as _

from reviews.face_validity.blind import reports_withheld
from reviews.face_validity.duration import minutes_for
from reviews.face_validity.history import history_charts
from reviews.face_validity.session import answering
from reviews.face_validity.session.forms import ReportForm, SheetForm, form_for
from reviews.face_validity.session.sitting import Sitting
from reviews.face_validity.summary import spread_chart, summarise
from reviews.models import Review
from reviews.panels.browser import Browser
from reviews.panels.expert_access import Refused, expert_page, for_experts
from reviews.records.review_answers import Range


@for_experts
def start(request: HttpRequest, browser: Browser, token: str) -> HttpResponse:
    sitting = Sitting(token, browser)
    if sitting.review.state == Review.State.CLOSED:
        return _page("closed", sitting, compared=_compared(sitting))
    if sitting.seat.handed_in_at:
        return _page("thanks", sitting)
    if request.method == "POST" or sitting.answered:
        return HttpResponseRedirect(sitting.onward())
    return _briefing_page(sitting)


@for_experts
def briefing(request: HttpRequest, browser: Browser, token: str) -> HttpResponse:
    sitting = Sitting(token, browser)
    return _briefing_page(sitting) if sitting.can_answer else HttpResponseRedirect(sitting.url())


@for_experts
def sheet(request: HttpRequest, browser: Browser, token: str, page: str) -> HttpResponse:
    sitting = Sitting(token, browser)
    if page not in sitting.pages:
        raise Refused(_("This review has no such page."), 404)
    if request.method == "POST":
        return _answer(request, sitting, page)
    if not sitting.can_answer:
        return HttpResponseRedirect(sitting.url())
    if page not in sitting.pages_in_play:
        return _page("locked", sitting) if sitting.seat.revealed_at else HttpResponseRedirect(sitting.url())
    if page in sitting.answered and page not in sitting.own_answers:
        return _page("elsewhere", sitting)
    given = sitting.own_answers.get(page, [])
    return _sheet_page(sitting, page, form_for(page, sitting.showing, None, given))


@for_experts
def reveal(request: HttpRequest, browser: Browser, token: str) -> HttpResponse:
    sitting = Sitting(token, browser)
    if request.method == "POST":
        answering.reveal(sitting.seat)
        return HttpResponseRedirect(sitting.onward())
    if not sitting.can_answer or sitting.seat.revealed_at or set(sitting.pages_in_play) - sitting.answered:
        return HttpResponseRedirect(sitting.url())
    return _page("reveal", sitting, rows=_contents(sitting, sitting.pages_in_play))


@for_experts
def overview(request: HttpRequest, browser: Browser, token: str) -> HttpResponse:
    sitting = Sitting(token, browser)
    if not sitting.can_answer:
        return HttpResponseRedirect(sitting.url())
    if request.method == "POST":
        answering.hand_in(sitting.seat)
        return HttpResponseRedirect(sitting.url())
    remaining = len(sitting.pages) - len(sitting.answered)
    return _page("overview", sitting, rows=_contents(sitting, sitting.pages), remaining=remaining)


def _answer(request: HttpRequest, sitting: Sitting, page: str) -> HttpResponse:
    # A form with an error is shown again, which must not be a way to see the model early.
    if page in sitting.showing.pages_after() and not sitting.seat.revealed_at:
        raise Refused(answering.TOO_SOON)
    form = form_for(page, sitting.showing, request.POST, [])
    if not form.is_valid():
        return _sheet_page(sitting, page, form)
    answering.save_sheet(sitting.seat, page, list(form.answers()), sitting.browser.mark)
    return HttpResponseRedirect(sitting.onward())


def _sheet_page(sitting: Sitting, page: str, form: SheetForm) -> HttpResponse:
    context: dict[str, Any] = {"form": form, "title": sitting.title(page)}
    if isinstance(form, ReportForm) and not reports_withheld(sitting.review, sitting.showing):
        context["report"] = sitting.showing.reports[form.number - 1]
    if page == "ratings":
        histories = history_charts(sitting.review, sitting.showing)
        context["history_withheld"] = bool(sitting.showing.bands) and not histories
        for row in form.rows:
            measure = row["subject"]
            row |= {
                "summary": summarise(measure),
                "chart": histories.get(measure.key) or spread_chart(measure),
            }
    earlier = (
        sitting.pages_in_play[: sitting.pages_in_play.index(page)] if page in sitting.pages_in_play else []
    )
    return _page(
        form.template,
        sitting,
        position=sitting.pages.index(page) + 1,
        size=len(sitting.pages),
        previous=earlier[-1] if earlier else None,
        **context,
    )


def _briefing_page(sitting: Sitting) -> HttpResponse:
    showing = sitting.showing
    return _page(
        "briefing",
        sitting,
        study=sitting.review.study,
        briefing=sitting.review.briefing,
        has_assumptions=bool(showing.assumptions),
        started=bool(sitting.answered),
        minutes=minutes_for(
            *map(len, (showing.measures, showing.questions, showing.reports, showing.assumptions))
        ),
    )


def _contents(sitting: Sitting, pages: list[str]) -> list[dict[str, object]]:
    return [
        {
            "page": page,
            "title": sitting.title(page),
            "in_play": page in sitting.pages_in_play,
            "saved": page in sitting.answered,
            "own": page in sitting.own_answers,
            "answers": len(sitting.own_answers.get(page, ())),
        }
        for page in pages
    ]


def _compared(sitting: Sitting) -> list[dict[str, object]]:
    """The expert's own ranges beside the model's, for one who has already seen the model."""
    if not sitting.seat.revealed_at:
        return []
    answers = sitting.seat.sheets.get(page="ranges", final=True).answers()
    ranges = {answer.measure: answer for answer in answers if isinstance(answer, Range)}
    return [
        {"form": measure.form, "expected": ranges[measure.key], "model": summarise(measure)}
        for measure in sitting.showing.measures
        if measure.key in ranges
    ]


def _page(template: str, sitting: Sitting, **context: Any) -> HttpResponse:
    shared = {"token": sitting.seat.token, "seat": sitting.seat, "noun": sitting.showing.period_noun}
    return expert_page(f"face_validity/session/{template}.html", shared | context)
