"""A chart's values as a table, for readers who cannot see it or want the figures."""

import math
from collections import Counter

from analysis.charts.series import LEVEL_KINDS, present
from analysis.charts.spec import Axis, Chart, Series

Row = tuple[str, ...]
MISSING = "–"


def chart_table(chart: Chart) -> tuple[Row, tuple[Row, ...]]:
    """Column headings and rows. Labelled guides come last, a row each."""
    level = bool(chart.y.categories) or any(series.kind in LEVEL_KINDS for series in chart.series)
    columns, rows = _by_row(chart) if level else _by_x(chart)
    for guide in chart.guides:
        if guide.label and len(columns) > 1:
            axis = chart.x if guide.axis == "x" else chart.y
            ends = " to ".join(value_text(end, axis) for end in (guide.at, guide.until) if end is not None)
            name = f"{guide.label}: {ends}"
            rows.append((name, *[""] * (len(columns) - 1)))
    return columns, tuple(rows)


def _by_x(chart: Chart) -> tuple[Row, list[Row]]:
    cells: dict[tuple[float, float, int], list[str]] = {}
    for column, series in enumerate(chart.series):
        seen: Counter[float] = Counter()  # a scatter may hold one x many times
        for n, (x, text) in enumerate(zip(series.x, _cells(series, chart.y), strict=False)):
            until = series.x[n + 1] if series.kind == "histogram" else x
            seen[x] += 1
            row = cells.setdefault((x, until, seen[x]), [MISSING] * len(chart.series))
            row[column] = text
    rows = [
        (value_text(x, chart.x) + ("" if until == x else f" to {value_text(until, chart.x)}"), *row)
        for (x, until, _), row in sorted(cells.items())
    ]
    first = chart.x.label or ("Category" if chart.x.categories else "x")
    return (first, *(series.label or chart.y.label or "Value" for series in chart.series)), rows


def cell_of(series: Series, index: int, axis: Axis) -> str:
    if series.kind != "band":
        return value_text(series.y[index], axis)
    return f"{value_text(series.low[index], axis)} to {value_text(series.high[index], axis)}"


def _cells(series: Series, axis: Axis) -> list[str]:
    return [cell_of(series, index, axis) for index in range(len(series.y or series.low))]


def _by_row(chart: Chart) -> tuple[Row, list[Row]]:
    fields = {"x": chart.x.label or "Value", "low": "From", "high": "To"}
    if any(series.kind == "boxes" for series in chart.series):
        fields = {"low": "From", "inner_low": "Box from", "x": "Median", "inner_high": "Box to", "high": "To"}
    entries = [(y, series, n) for series in chart.series for n, _, y in present(series)]
    rows = [
        (_row_name(chart, series, y), *(_field(series, field, n, chart.x) for field in fields))
        for y, series, n in sorted(entries, key=lambda entry: entry[0])
    ]
    return (chart.y.label or "Item", *fields.values()), rows


def _row_name(chart: Chart, series: Series, y: float) -> str:
    name = value_text(y, chart.y)
    return f"{name} ({series.label})" if len(chart.series) > 1 and series.label not in ("", name) else name


def _field(series: Series, field: str, index: int, axis: Axis) -> str:
    values = getattr(series, field)
    return value_text(values[index] if values else None, axis)


def value_text(value: float | None, axis: Axis) -> str:
    if value is None or math.isnan(value):
        return MISSING
    if value % 1 == 0 and 0 <= value < len(axis.categories):
        return axis.categories[int(value)]
    value = (value * 100 if axis.percent else value) + 0.0  # adding zero clears a negative zero's sign
    text = f"{value:,.2f}".rstrip("0").rstrip(".") if 100 <= abs(value) < 1e15 else f"{value:.4g}"
    return text.replace("inf", "∞").replace("-", "−") + ("%" if axis.percent else "")
