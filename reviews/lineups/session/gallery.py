"""A line-up's charts as one expert sees them. They go by position: their numbers never reach the browser."""

from collections.abc import Sequence
from dataclasses import dataclass

from django.utils.translation import gettext as _
from msgspec.structs import replace

from analysis.charts.spec import Chart
from analysis.explain.explanation import FigureTable
from reviews.records.lineup_charts import LineupCharts


@dataclass(frozen=True)
class Gallery:
    charts: list[Chart]
    values: FigureTable | None


def gallery(shown: LineupCharts, order: Sequence[int]) -> Gallery:
    histories, text = shown.in_order(order), shown.form.text
    charts = []
    for position, (chart, history) in enumerate(zip(shown.drawn(order), histories, strict=True), start=1):
        summary = _("Starts at %(first)s and ends at %(last)s. Highest: %(peak)s, at point %(point)s.") % {
            "first": text(history[0]),
            "last": text(history[-1]),
            "peak": text(max(history)),
            "point": history.index(max(history)) + 1,
        }
        charts.append(replace(chart, title=_("Chart %(position)s") % {"position": position}, summary=summary))
    return Gallery(charts, shown.table(order, [chart.title for chart in charts]))
