"""The page on which an expert judges one report."""

from collections.abc import Mapping
from functools import lru_cache
from typing import Any

from django.http import HttpResponse
from django.utils.safestring import SafeString
from django.utils.translation import get_language

from reviews.panels.expert_access import expert_page
from reviews.reports.html import report_html
from reviews.rounds.session.forms import JudgmentForm
from reviews.rounds.session.sitting import FrozenReport, Sitting
from reviews.rounds.session.timing import shown_now


def report_page(
    sitting: Sitting, position: int, given: Mapping[str, Any], rejected: JudgmentForm | None = None
) -> HttpResponse:
    """`given` is what the form is filled in with, and `rejected` a form whose errors are to be shown."""
    report = sitting.report_at(position)
    if given.get("cues"):
        drawn = report_html(report.read(), given["cues"])
    else:
        drawn = _unticked(report, get_language())
    context = {
        "position": position,
        "size": sitting.size,
        "answered": len(sitting.state.judged),
        "report": drawn,
        "given": given,
        "shown": given.get("shown") or shown_now(),
        "form": rejected,
    }
    return expert_page("rounds/session/report.html", context)


@lru_cache(maxsize=1024)
def _unticked(report: FrozenReport, language: str) -> SafeString:
    """It is alike for every expert, so it is drawn once for each language."""
    return report_html(report.read(), ())
