"""Compact blocks for a summary page."""

from collections.abc import Mapping, Sequence

from msgspec import Struct
from msgspec.structs import replace

from analysis.charts.palette import MUTED
from analysis.explain.explanation import Outlook
from analysis.pdf import text
from analysis.pdf.blocks import OUTLOOKS, bullets
from analysis.pdf.strips import Strip, gap, indented, joined, kept, overlaid, rule
from analysis.pdf.text import Setter

NAME_ROOM, SIGN_ROOM, BETWEEN = 102, 13, 18


class Score(Struct, frozen=True):
    name: str
    outlook: Outlook
    verdict: str
    detail: str = ""
    question: str = ""  # under the name


def score_strips(setter: Setter, rows: Sequence[Score], width: float) -> list[Strip]:
    left = NAME_ROOM + SIGN_ROOM
    strips = [rule(width, MUTED, 0.8)]
    for row in rows:
        colour, sign = OUTLOOKS[row.outlook]
        style = replace(text.CAPTION, colour=colour if sign else MUTED)
        columns = [
            setter.lines(row.name, replace(text.CELL, leading=style.leading, bold=True), NAME_ROOM - 6)
            + setter.lines(row.question, text.SMALL, NAME_ROOM - 6),
            setter.lines(sign or "–", style, SIGN_ROOM, NAME_ROOM),
            setter.lines(row.verdict, style, width - left, left)
            + setter.lines(row.detail, text.CELL, width - left, left),
        ]
        strips.append(joined([gap(3), overlaid([joined(each) for each in columns]), gap(4), rule(width)]))
    return strips


def list_strips(setter: Setter, lists: Mapping[str, Sequence[str]], width: float) -> list[Strip]:
    pitch = (width + BETWEEN) / len(lists)
    room = pitch - BETWEEN
    columns = [
        [
            *kept([*setter.lines(title, text.HEADINGS[2], room), gap(2)]),
            *bullets(setter, items, text.CELL, room),
        ]
        for title, items in lists.items()
    ]
    if len(columns) == 1:
        return columns[0]
    return [overlaid([joined(indented(column, n * pitch)) for n, column in enumerate(columns)])]
