from django.conf import settings
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import translation
from django.views.decorators.cache import cache_control

from analysis.explain.wording import count
from analysis.models import Study
from analysis.web.access import MemberRequest, for_members
from analysis.web.downloads import download
from analysis.web.forms import posted, refusal_on
from reviews.models import Seat
from reviews.panels.browser import Browser
from reviews.rounds.paper.sheet import Sheet
from reviews.rounds.paper.typing_in import obstacle, type_in, typist_mark


@for_members
def deck(request: MemberRequest, study: Study, number: int, seat_id: int) -> HttpResponse:
    from reviews.rounds.paper.deck import deck_pdf

    seat = get_object_or_404(Seat, round__study=study, round__number=number, pk=seat_id)
    if obstacle(seat):
        return _turned_away(request, seat)
    with translation.override(settings.SIMVAL_LANGUAGE):
        content = deck_pdf(seat)
    return download(content, f"{seat.round} {seat.expert.pseudonym} {study.slug}", "pdf", "application/pdf")


@for_members
@cache_control(no_store=True)
def answers(request: MemberRequest, study: Study, number: int, seat_id: int) -> HttpResponse:
    seat = get_object_or_404(Seat, round__study=study, round__number=number, pk=seat_id)
    # A post goes on to be refused with its form, so that the typing is not lost.
    if not seat.order or (request.method != "POST" and obstacle(seat)):
        return _turned_away(request, seat)
    browser = Browser(request.COOKIES)
    response = _answer_sheet(request, seat, typist_mark(browser, request.user.username))
    browser.remember(response)
    return response


def _answer_sheet(request: MemberRequest, seat: Seat, mark: str) -> HttpResponse:
    sheet = Sheet(posted(request), seat, mark, request.GET.get("page"))
    if sheet.is_valid():
        with refusal_on(sheet):
            hand_in = sheet.cleaned_data["hand_in"]
            changed = type_in(seat, sheet.answers(), mark=mark, by=request.user.username, hand_in=hand_in)
            saved = f"Saved {count(changed, 'answer')} for {seat}." if changed else "No answer has changed."
            messages.success(request, f"{saved} The answers are handed in." if hand_in else saved)
            if sheet.page.has_next() and not hand_in:
                return redirect(f"{request.path}?page={sheet.page.next_page_number()}")
            return redirect(seat.round)
    return render(request, "rounds/paper/answers.html", {"seat": seat, "round": seat.round, "sheet": sheet})


def _turned_away(request: MemberRequest, seat: Seat) -> HttpResponse:
    messages.error(request, obstacle(seat))
    return redirect(seat.round)
