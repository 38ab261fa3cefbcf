"""The parts of a members' page that shows a result: `{% load results %}`."""

from collections.abc import Sequence
from functools import lru_cache

from django import template
from django.utils.safestring import SafeString, mark_safe

from analysis.charts.gauge import lay_out_gauge
from analysis.charts.hover import Spot
from analysis.charts.spec import Chart
from analysis.charts.svg import picture_svg, small_chart_svg
from analysis.checks.measure_rows import MeasureRow
from analysis.checks.results import MeasureResult
from analysis.explain.caution_ranking import split_cautions
from analysis.explain.explanation import Explanation
from analysis.explain.wording import number
from analysis.models import Check
from analysis.templatetags.presenting import CHARTS_KEPT

register = template.Library()

MOST_ROWS = 8  # before the rest are folded


@register.inclusion_tag("parts/cautions.html")
def cautions(explanation: Explanation) -> dict[str, object]:
    shown, folded = split_cautions(explanation.cautions, explanation.outlook)
    return {"shown": shown, "folded": folded}


@register.inclusion_tag("parts/measures.html")
def measures(rows: Sequence[MeasureRow], check: Check | None = None, since: str = "") -> dict[str, object]:
    """With their check, the rows lead to a closer look. With `since`, they show their change."""
    folded = rows[MOST_ROWS:]
    return {
        "shown": rows[:MOST_ROWS],
        "folded": folded,
        "not_passed": sum(row.counts and row.outlook != "good" for row in folded),
        "has_gauges": any(map(_has_gauge, rows)),
        "check": check,
        "since": since,
    }


@register.simple_tag
@lru_cache(maxsize=CHARTS_KEPT)
def small_chart(chart: Chart) -> SafeString:
    return mark_safe(small_chart_svg(chart))


@register.simple_tag
def gauge(row: MeasureRow) -> str:
    found = row.result
    if not _has_gauge(row):
        return ""
    assert isinstance(found, MeasureResult) and found.tolerance
    assert found.difference is not None and found.low is not None and found.high is not None
    picture = lay_out_gauge(
        found.difference, (found.low, found.high), (found.tolerance.low, found.tolerance.high)
    )
    name = f"The average error could be from {number(found.low)} to {number(found.high)}"
    return mark_safe(picture_svg(picture, name, [Spot(0, 0, picture.width, picture.height, name)]))


def _has_gauge(row: MeasureRow) -> bool:
    """A gauge shows the average, so it would look like a pass beside a fault in something else."""
    found = row.result
    if not isinstance(found, MeasureResult) or found.only_on_average:
        return False
    if found.faults and found.faults[0] not in ("high", "low"):
        return False
    return None not in (found.tolerance, found.difference, found.low, found.high)
