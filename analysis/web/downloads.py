from collections.abc import Iterable, Sequence

from django.http import Http404, HttpRequest, HttpResponse
from django.utils.http import content_disposition_header
from django.utils.text import slugify

from analysis.charts.svg import chart_svg
from analysis.explain.explanation import Explanation
from analysis.spreadsheet import Row, csv_bytes


def download(content: bytes, title: str, extension: str, content_type: str) -> HttpResponse:
    name = f"{slugify(title)[:80] or 'simval'}.{extension}"
    disposition = content_disposition_header(True, name) or "attachment"
    return HttpResponse(content, content_type=content_type, headers={"Content-Disposition": disposition})


def csv_download(title: str, columns: Sequence[str], rows: Iterable[Row]) -> HttpResponse:
    return download(csv_bytes(columns, rows), title, "csv", "text/csv; charset=utf-8")


def requested_part(request: HttpRequest, **explanations: Explanation) -> HttpResponse | None:
    """The chart or table that a link of `{% explanation value "name" %}` asks for, if one does."""
    if (wanted := request.GET.get("download")) is None:
        return None
    for name, explanation in explanations.items():
        for index, chart in enumerate(explanation.charts):
            if wanted == f"{name}-chart-{index}":
                return download(
                    chart_svg(chart, standalone=True).encode(), chart.title, "svg", "image/svg+xml"
                )
        for index, table in enumerate(explanation.tables):
            if wanted == f"{name}-table-{index}":
                return csv_download(table.title, table.columns, table.rows)
    raise Http404
