"""A report as HTML, for every page that shows one."""

from collections.abc import Collection

from django.template.loader import render_to_string
from django.utils.safestring import SafeString
from django.utils.translation import gettext
from msgspec.structs import replace

from reviews.records.report import ChartPart, Report


def report_html(report: Report, ticked: Collection[str] | None = None) -> SafeString:
    """With `ticked`, even an empty one, the report's parts have tick boxes.

    The template gets a context of its own, so it cannot see what the page around it knows.
    """
    context = {"report": _translated(report), "tickable": ticked is not None, "ticked": ticked}
    return render_to_string("reports/report.html", context)


def _translated(report: Report) -> Report:
    """A chart's summary is the only text in a frozen report that is simval's own."""
    parts = (
        replace(part, chart=replace(part.chart, summary=gettext(part.chart.summary)))
        if isinstance(part, ChartPart)
        else part
        for part in report.parts
    )
    return replace(report, parts=tuple(parts))
