"""The page on which an expert judges one report."""

from collections.abc import Mapping
from functools import lru_cache
from typing import Any

from django.http import HttpResponse
from django.template.loader import render_to_string
from django.utils import translation

from reviews.panels.expert_access import expert_page
from reviews.reports.html import report_html
from reviews.rounds.session.forms import JudgmentForm
from reviews.rounds.session.sitting import FrozenReport, Sitting
from reviews.rounds.session.timing import shown_now

TEMPLATE = "rounds/session/report.html"
GAP = "\0"  # stands in for the report and the time, while the rest of the page is drawn


def blank_page(sitting: Sitting, position: int, language: str) -> str:
    """Until a report is answered its page is alike for every expert, so the parts are drawn once and kept."""
    top, middle, foot = _around_the_gaps(position, sitting.size, len(sitting.state.judged), language)
    report = _unticked(sitting.report_at(position), language)
    return top + report + middle + shown_now() + foot


def filled_page(
    sitting: Sitting, position: int, given: Mapping[str, Any], rejected: JudgmentForm | None = None
) -> HttpResponse:
    """`given` is what the form is filled in with, and `rejected` a form whose errors are to be shown."""
    context = {
        "position": position,
        "size": sitting.size,
        "answered": len(sitting.state.judged),
        "report": report_html(sitting.report_at(position).read(), given["cues"]),
        "given": given,
        "shown": given.get("shown") or shown_now(),
        "form": rejected,
    }
    return expert_page(TEMPLATE, context)


@lru_cache(maxsize=1024)
def _around_the_gaps(position: int, size: int, answered: int, language: str) -> list[str]:
    context = {"position": position, "size": size, "answered": answered, "report": GAP, "shown": GAP}
    with translation.override(language):
        return render_to_string(TEMPLATE, context).split(GAP)


@lru_cache(maxsize=1024)
def _unticked(report: FrozenReport, language: str) -> str:
    with translation.override(language):
        return report_html(report.read(), ())
