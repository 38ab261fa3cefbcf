"""A report on paper. Like the page, it is drawn from a Report alone, and holds the same values."""

from collections.abc import Iterator

from msgspec.structs import replace

from analysis.charts.spec import Chart
from analysis.explain.explanation import FigureTable
from analysis.pdf.cards import Card, CardBlock, Facts
from analysis.pdf.document import Document
from reviews.records.report import ChartPart, ContextPart, FiguresPart, Report, TablePart

CHART_HEIGHT = 150


def add_report(document: Document, report: Report) -> None:
    """At full width, under the report's own title."""
    document.heading(report.title, listed=False)
    for part in report.parts:
        if isinstance(part, ContextPart):
            document.facts(part.items)
        elif isinstance(part, FiguresPart):
            if part.title:
                document.heading(part.title, 3, listed=False)
            document.tiles(_figures(part))
        elif isinstance(part, ChartPart):
            document.chart(_with_values(part), height=CHART_HEIGHT)
        elif isinstance(part, TablePart):
            document.table(part.table)
        else:
            document.paragraph(part.text)


def report_card(report: Report, title: str, tag: str = "") -> Card:
    """For `Document.cards`, which sets them side by side."""
    return Card(title, tag, tuple(_card_blocks(report)))


def _card_blocks(report: Report) -> Iterator[CardBlock]:
    yield report.title
    for part in report.parts:
        if isinstance(part, ContextPart):
            yield Facts(part.items)
        elif isinstance(part, FiguresPart):
            yield Facts(_figures(part), part.title)
        elif isinstance(part, ChartPart):
            yield part.chart
            yield _in_a_line(part.table)
        elif isinstance(part, TablePart):
            yield part.table
        else:
            yield part.text


def _figures(part: FiguresPart) -> tuple[tuple[str, str], ...]:
    return tuple((figure.label, f"{figure.text} {figure.unit}".strip()) for figure in part.figures)


def _with_values(part: ChartPart) -> Chart:
    return replace(part.chart, summary=_in_a_line(part.table))


def _in_a_line(table: FigureTable) -> str:
    """What the page folds away under a chart. No line breaks between a label and its value."""
    return "; ".join("\N{NO-BREAK SPACE}".join((label, "=", value)) for label, value in table.rows)
