from collections.abc import Collection

from django import template
from django.template.loader import render_to_string
from django.utils.safestring import SafeString

from reviews.reports.report import Report

register = template.Library()


@register.simple_tag(name="report")
def report_html(report: Report, ticked: Collection[str] | None = None) -> SafeString:
    """With `ticked`, even an empty one, the report's parts have tick boxes.

    The template gets a context of its own, so it cannot see what the page around it knows.
    """
    context = {"report": report, "tickable": ticked is not None, "ticked": ticked}
    return render_to_string("reports/report.html", context)
