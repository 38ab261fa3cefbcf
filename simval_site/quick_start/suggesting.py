"""simval's suggestions as rows of the page, joined to the rows that a person has already typed."""

import re

from msgspec.structs import replace

from analysis.inference.names import unit_in
from analysis.inference.study import ChartChoice, InferredStudy, MeasureChoice
from analysis.models.fields import NAME_LENGTH
from analysis.tables.make_outline import outline_table
from analysis.tables.table import Table
from simval_site.quick_start.answers import (
    BY_CATEGORY,
    BY_COLUMNS,
    BY_HOUR,
    MOST_ROWS,
    Answers,
    ChartRow,
    MeasureRow,
)
from simval_site.quick_start.gaps import columns_behind, gaps_in

MOST_SUGGESTED = MOST_ROWS // 2
_UNIT_AT_THE_END = re.compile(r"[ _]+([(\[][^()\[\]]*[)\]]|[A-Za-z%]+)$")


def label_for(column: str) -> str:
    """Fit for a report: "mean_wait_min" gives "Mean wait", since the unit is shown apart."""
    if unit_in(column) not in ("", "%"):
        column = _UNIT_AT_THE_END.sub("", column)
    words = " ".join(column.replace("_", " ").split()) or column
    return (words[:1].upper() + words[1:])[: NAME_LENGTH // 2]


def filled_in(row: MeasureRow, choice: MeasureChoice) -> MeasureRow:
    """The row with simval's choices where it is blank."""
    row = replace(row, label=row.label or label_for(choice.label))
    if row.summary:
        return row
    statistics = {choice.real.statistic, choice.simulated.statistic} - {"value"}
    return replace(
        row,
        summary=min(statistics, default="mean"),
        real_weight=choice.real.weight,
        simulated_weight=choice.simulated.weight,
        unit=row.unit or choice.unit,
        simulated_unit=row.simulated_unit or choice.simulated.from_unit,
    )


def with_suggestions(answers: Answers, study: InferredStudy, simulated: Table, real: Table) -> Answers:
    """No typed row is dropped. One whose column has gone takes the suggested partner, or waits for one."""
    rows = [_carried_over(row, study, simulated, real) for row in answers.measures]
    rows = rows or _only_pair(study, simulated, real)
    numbers = {}
    for choice in study.measures[:MOST_SUGGESTED]:
        row = next((each for each in rows if each.real == choice.real.column), None)
        if row is None and len(rows) < MOST_ROWS:
            number = max((each.number for each in rows), default=-1) + 1
            row = MeasureRow(number=number, real=choice.real.column, simulated=choice.simulated.column)
            rows.append(filled_in(row, choice))
        if row is not None:
            numbers[choice.key] = row.number
    charts = answers.charts or _chart_rows(study.charts, numbers)
    return replace(answers, measures=tuple(rows), charts=charts, wants_suggestions=False)


def _carried_over(row: MeasureRow, study: InferredStudy, simulated: Table, real: Table) -> MeasureRow:
    if row.summary == "count":
        return row
    ours = _if_still_there(row.simulated, simulated)
    theirs = _if_still_there(row.real, real)
    for choice in study.measures:
        if theirs and not ours and choice.real.column == theirs:
            ours = choice.simulated.column
        if ours and not theirs and choice.simulated.column == ours:
            theirs = choice.real.column
    # Another file may be in another unit, and have other rows to summarise.
    return replace(
        row, real=theirs, simulated=ours, summary="", real_weight="", simulated_weight="", simulated_unit=""
    )


def _if_still_there(choice: str, table: Table) -> str:
    column, _ = columns_behind(choice, table.frame.columns)
    return choice if column in table.frame.columns else ""


def _only_pair(study: InferredStudy, simulated: Table, real: Table) -> list[MeasureRow]:
    """Where a log has nothing but two timestamps, and the other side has one column of figures."""
    ours = study.simulated.columns or gaps_in(outline_table(simulated))
    theirs = study.real.columns or gaps_in(outline_table(real))
    if len(ours) == len(theirs) == 1 and not (study.simulated.columns and study.real.columns):
        return [MeasureRow(number=0, real=theirs[0], simulated=ours[0])]
    return []


def _chart_rows(charts: tuple[ChartChoice, ...], numbers: dict[str, int]) -> tuple[ChartRow, ...]:
    rows = []
    for chart in charts:
        if chart.real.by == "columns":
            rows.append(ChartRow(by=BY_COLUMNS, family=chart.key, label=label_for(chart.label)))
        elif chart.measure in numbers:
            by = BY_HOUR if chart.real.by == "hour" else BY_CATEGORY + chart.real.column
            rows.append(ChartRow(measure=numbers[chart.measure], by=by))
    return tuple(rows[:MOST_ROWS])
