"""Available in every template."""

import re
from datetime import datetime
from functools import lru_cache

from django import template
from django.utils import dateformat, timezone
from django.utils.html import format_html_join
from django.utils.safestring import SafeString, mark_safe

from analysis.charts.spec import Chart
from analysis.charts.svg import NARROW, WIDE, chart_svg
from analysis.charts.table import chart_table
from analysis.explain import wording
from analysis.explain.explanation import Explanation, FigureTable
from analysis.explain.glossary import terms_in

register = template.Library()
register.filter("number", wording.number)
register.filter("percent", wording.percent)
register.filter("p_number", wording.p_number)
register.filter("count", wording.count)

CHARTS_KEPT = 128

_FIGURE = re.compile(r"[<>±+\-−–]? ?[\d.,]*( ?%|e[+-]?\d+)?")


@register.filter
def when(moment: datetime | None) -> str:
    return dateformat.format(timezone.localtime(moment), "j M Y, H:i T") if moment else ""


@register.simple_tag
def svg(chart: Chart, width: int, height: int | None = None, hover: bool = False) -> SafeString:
    return mark_safe(chart_svg(chart, width=width, height=height, hover=hover))


@register.simple_tag(takes_context=True)
def download_link(context: template.RequestContext, name: str, kind: str, index: int) -> str:
    """This page's address, with its query, asking for one part."""
    query = context.request.GET.copy()
    query["download"] = f"{name}-{kind}-{index}"
    return f"?{query.urlencode()}"


@register.inclusion_tag("parts/chart.html")
def chart(chart: Chart, name: str = "", index: int = 0, width: int = WIDE) -> dict[str, object]:
    """With a name it is part of a result, and has a download and values on hover. An expert's has none."""
    # An expert's is drawn afresh, so that the time it takes cannot tell whether it has been shown before.
    drawn = _drawn_for_a_result(chart, width) if name else _drawn(chart, width, hover=False)
    return {"chart": chart, "name": name, "index": index, **drawn}


@lru_cache(maxsize=CHARTS_KEPT)
def _drawn_for_a_result(chart: Chart, width: int) -> dict[str, object]:
    """Kept by all that the chart shows, so a chart that changes in any way is drawn again."""
    return _drawn(chart, width, hover=True)


def _drawn(chart: Chart, width: int, *, hover: bool) -> dict[str, object]:
    columns, rows = chart_table(chart)
    values = FigureTable(chart.title, tuple(columns), tuple(map(tuple, rows)))
    return {
        "picture": svg(chart, width, hover=hover),
        "for_phones": "" if width == NARROW else svg(chart, NARROW),
        "values": figure_table(values, caption=False),
    }


@register.inclusion_tag("parts/figure_table.html")
def figure_table(
    table: FigureTable, name: str = "", index: int = 0, caption: bool = True
) -> dict[str, object]:
    numeric = [
        position > 0 and all(_FIGURE.fullmatch(row[position]) for row in table.rows)
        for position in range(len(table.columns))
    ]
    # A chart's values run to thousands of cells, which a template's loop is slow to write.
    cells = ['<th scope="row">{}</th>']
    cells += ['<td class="figure">{}</td>' if is_figure else "<td>{}</td>" for is_figure in numeric[1:]]
    return {
        "table": table,
        "headings": list(zip(table.columns, numeric, strict=True)),
        "rows": format_html_join("", f"<tr>{''.join(cells)}</tr>", table.rows),
        "terms": terms_in(table) if caption else (),
        "name": name,
        "index": index,
        "caption": caption,
    }


@register.inclusion_tag("parts/explanation.html")
def explanation(explanation: Explanation, name: str = "", opened: bool = False) -> dict[str, object]:
    """With a name, its charts and tables get download links, which the view answers by `requested_part`."""
    return {"explanation": explanation, "name": name, "opened": opened}
