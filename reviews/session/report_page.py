"""The page of one report. Until it is answered it is alike for every expert, so its parts are drawn once."""

from collections.abc import Mapping
from functools import lru_cache
from typing import Any

from django.http import HttpResponse
from django.template.loader import render_to_string
from django.utils import translation

from reviews.forms.judging import JudgmentForm
from reviews.session.door import expert_page
from reviews.session.sitting import FrozenReport, Sitting
from reviews.session.timing import shown_now
from reviews.templatetags.reports import report_html

TEMPLATE = "expert/report.html"
_GAP = "\0"


def blank_page(sitting: Sitting, position: int, language: str) -> str:
    top, middle, foot = _surround(position, sitting.size, len(sitting.place.judged), language)
    return top + _unticked(sitting.report_at(position), language) + middle + shown_now() + foot


def filled_page(
    sitting: Sitting, position: int, given: Mapping[str, Any], rejected: JudgmentForm | None = None
) -> HttpResponse:
    context = {
        "position": position,
        "size": sitting.size,
        "answered": len(sitting.answered),
        "report": report_html(sitting.report_at(position).read(), given["cues"]),
        "given": given,
        "shown": given.get("shown") or shown_now(),
        "form": rejected,
    }
    return expert_page(TEMPLATE, context)


@lru_cache(maxsize=1024)
def _surround(position: int, size: int, answered: int, language: str) -> list[str]:
    """What comes before the report, between that and the time it was shown, and after."""
    context = {"position": position, "size": size, "answered": answered, "report": _GAP, "shown": _GAP}
    with translation.override(language):
        return render_to_string(TEMPLATE, context).split(_GAP)


@lru_cache(maxsize=1024)
def _unticked(report: FrozenReport, language: str) -> str:
    with translation.override(language):
        return report_html(report.read(), ())
