"""The one path from periods to reports. It is never told which source a period came from."""

from collections.abc import Sequence

from analysis.charts.spec import Axis, Chart, Series
from analysis.explain.explanation import FigureTable
from analysis.explain.wording import UNDEFINED, listed
from analysis.tables.recipe import PeriodData
from analysis.tables.shaping.order import HOURS
from reviews.records.layout import AnyBlock, ChartBlock, ContextBlock, FiguresBlock, TableBlock
from reviews.records.report import (
    MEASURE_CUE,
    AnyPart,
    ChartPart,
    ContextPart,
    Figure,
    FiguresPart,
    Report,
    TablePart,
    TextPart,
)
from reviews.records.style import Format, Style
from reviews.reports.i18n import gettext_noop
from reviews.reports.labels import shared_labels

HEADROOM = 1.08


def compose_reports(style: Style, periods: Sequence[PeriodData]) -> list[Report]:
    """A report for each period, all with the same rows and the same axes."""
    by_block = [
        _parts(block, f"part:{position}", style, periods)
        for position, block in enumerate(style.layout.blocks, start=1)
    ]
    return [Report(style.layout.title, tuple(parts[n] for parts in by_block)) for n in range(len(periods))]


def shown_series(period: PeriodData, key: str, labels: Sequence[str], form: Format) -> list[float | None]:
    cells = form.cells(period.series.get(key, {}))
    return [form.rounded(cells[label] if label in cells else form.absent(label)) for label in labels]


def _parts(block: AnyBlock, cue: str, style: Style, periods: Sequence[PeriodData]) -> Sequence[AnyPart]:
    if isinstance(block, FiguresBlock):
        return [_figures(block, style, period) for period in periods]
    if isinstance(block, ChartBlock):
        return _charts(block, cue, style, periods)
    if isinstance(block, TableBlock):
        return [TablePart(cue, table) for table in _tables(block.title, block.breakdowns, style, periods)]
    if isinstance(block, ContextBlock):
        return [_context(block, style, period) for period in periods]
    return [TextPart(block.text)] * len(periods)


def _context(block: ContextBlock, style: Style, period: PeriodData) -> ContextPart:
    texts = (style.context_text(key, period.context) or UNDEFINED for key in block.items)
    return ContextPart(tuple(zip((style.context[key] for key in block.items), texts, strict=True)))


def _figures(block: FiguresBlock, style: Style, period: PeriodData) -> FiguresPart:
    figures = (
        Figure(MEASURE_CUE + key, form.label, form.text(period.values.get(key)), form.unit)
        for key, form in ((key, style.measures[key]) for key in block.measures)
    )
    return FiguresPart(block.title, tuple(figures))


def _tables(
    title: str, keys: Sequence[str], style: Style, periods: Sequence[PeriodData]
) -> list[FigureTable]:
    forms = {key: style.breakdowns[key] for key in keys}
    labels = _labels(keys, style, periods)
    title = title or listed([form.label for form in forms.values()])
    headings = (forms[keys[0]].axis_label, *map(_heading, forms.values()))
    tables = []
    for period in periods:
        columns = [map(form.text, shown_series(period, key, labels, form)) for key, form in forms.items()]
        tables.append(FigureTable(title, headings, tuple(zip(labels, *columns, strict=True))))
    return tables


def _charts(block: ChartBlock, cue: str, style: Style, periods: Sequence[PeriodData]) -> list[ChartPart]:
    form = style.breakdowns[block.breakdown]
    labels = _labels([block.breakdown], style, periods)
    rows = [shown_series(period, block.breakdown, labels, form) for period in periods]
    extremes = [0.0, *(value for row in rows for value in row if value is not None)]
    across = Axis(form.axis_label, categories=labels)
    up = Axis(form.unit, low=min(extremes) * HEADROOM, high=max(extremes) * HEADROOM or 1.0)
    tables = _tables(block.title, [block.breakdown], style, periods)
    summary = gettext_noop("The values are in the table that follows.")  # translated when it is drawn
    return [
        ChartPart(cue, Chart(table.title, summary, across, up, (_series(block, row),)), table)
        for row, table in zip(rows, tables, strict=True)
    ]


def _series(block: ChartBlock, values: Sequence[float | None]) -> Series:
    if block.kind == "histogram":
        return Series("histogram", tuple(n - 0.5 for n in range(len(values) + 1)), tuple(values))
    return Series(
        "bars" if block.kind == "bar" else "line", tuple(map(float, range(len(values)))), tuple(values)
    )


def _labels(keys: Sequence[str], style: Style, periods: Sequence[PeriodData]) -> tuple[str, ...]:
    """A whole day's hours run from the first that any of the periods uses to the last."""
    forms = {key: style.breakdowns[key] for key in keys}
    rows = [
        (form, form.cells(period.series.get(key, {}))) for period in periods for key, form in forms.items()
    ]
    labels = shared_labels(cells for _, cells in rows)
    if labels != HOURS:
        return labels
    used = {
        hour
        for form, cells in rows
        for hour, value in cells.items()
        if value is not None and (form.rounded(value) or not form.absent_is_zero)
    }
    return HOURS[HOURS.index(min(used)) : HOURS.index(max(used)) + 1] if used else HOURS


def _heading(form: Format) -> str:
    return f"{form.label} ({form.unit})" if form.unit else form.label
