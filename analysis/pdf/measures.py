"""A row for each measure: a small chart, what is off and by how much, and the verdict."""

from collections.abc import Sequence

from msgspec import Struct
from msgspec.structs import replace

from analysis.charts.drawing import draw_picture
from analysis.charts.miniature import lay_out_small
from analysis.charts.palette import INK, MUTED, TONES
from analysis.charts.spec import Chart
from analysis.pdf import text
from analysis.pdf.blocks import OUTLOOKS
from analysis.pdf.strips import Figure, Fill, Strip, gap, joined, kept, overlaid, rule
from analysis.pdf.text import Setter

NAME_ROOM, CHART_ROOM, VERDICT_ROOM, SIGN_ROOM, BETWEEN = 108, 128, 78, 11, 8
CHART_HEIGHT, LOW_CHART_HEIGHT, CHART_SCALE = 38, 25, 0.56
DETAIL = text.Style(8.5, 11, colour=MUTED)


class MeasureLine(Struct, frozen=True):
    name: str
    figures: str  # under the name
    chart: Chart | None
    error: str
    details: str  # under the error
    outlook: str
    verdict: str


def measure_strips(setter: Setter, rows: Sequence[MeasureLine], width: float, low: bool) -> list[Strip]:
    if not rows:
        return []
    charted = any(row.chart for row in rows)
    error_at = NAME_ROOM + BETWEEN + (CHART_ROOM + BETWEEN if charted else 0)
    verdict_at = width - VERDICT_ROOM
    error_room = verdict_at - error_at - BETWEEN
    headings = [
        joined(setter.lines(words, text.CELL_HEADING, width, x))
        for words, x in (("Measure", 0), ("The model is", error_at), ("Verdict", verdict_at))
    ]
    if charted:
        headings.append(_legend(setter, NAME_ROOM + BETWEEN + 19))
    header = joined([overlaid(headings), gap(2), rule(width, MUTED, 0.8)])
    strips, padding = kept([header]), gap(2 if low else 4)
    for row in rows:
        colour, sign = OUTLOOKS[row.outlook]
        verdict = replace(text.CELL, bold=True, leading=text.CAPTION.leading, colour=colour)
        error = replace(text.CAPTION, colour=colour if row.outlook == "bad" else INK)
        columns = [
            setter.lines(row.name, text.CAPTION, NAME_ROOM) + setter.lines(row.figures, DETAIL, NAME_ROOM),
            setter.lines(row.error, error, error_room, error_at)
            + setter.lines(row.details, DETAIL, error_room, error_at),
            setter.lines(sign or "–", verdict, SIGN_ROOM, verdict_at),
            setter.lines(row.verdict, verdict, VERDICT_ROOM - SIGN_ROOM, verdict_at + SIGN_ROOM),
        ]
        if row.chart:
            columns.append([_small_chart(setter, row.chart, LOW_CHART_HEIGHT if low else CHART_HEIGHT)])
        line = joined([padding, overlaid([joined(each) for each in columns]), padding, rule(width)])
        strips.append(replace(line, header=header))
    return strips


def _legend(setter: Setter, x: float) -> Strip:
    parts = []
    for name, tone in (("Real", "real"), ("Model", "simulated")):
        parts.append(Strip(0, (Fill(x, 5, 10, 2, TONES[tone]),)))
        parts += setter.lines(name, replace(text.CELL_HEADING, colour=TONES[tone]), 60, x + 13)
        x += 42
    return overlaid(parts)


def _small_chart(setter: Setter, chart: Chart, height: float) -> Strip:
    picture = lay_out_small(chart, CHART_ROOM / CHART_SCALE, height / CHART_SCALE)
    drawing = draw_picture(picture, runs=setter.fonts.runs)
    return Strip(height, (Figure(NAME_ROOM + BETWEEN, 0, drawing, CHART_SCALE),))
