"""Compact blocks for a summary page."""

from collections.abc import Mapping, Sequence

from msgspec import Struct
from msgspec.structs import replace

from analysis.charts.palette import MUTED
from analysis.pdf import text
from analysis.pdf.blocks import OUTLOOKS, bullets
from analysis.pdf.strips import PageReference, Strip, beside, gap, indented, joined, kept, overlaid, rule
from analysis.pdf.text import Setter

NAME_ROOM, SIGN_ROOM, BETWEEN = 112, 13, 18
PAGE_ROOM = 44


class Score(Struct, frozen=True):
    name: str
    outlook: str
    verdict: str
    detail: str = ""
    question: str = ""  # under the name
    mark: str = ""  # the place that tells more


def score_strips(setter: Setter, rows: Sequence[Score], width: float) -> list[Strip]:
    left = NAME_ROOM + SIGN_ROOM
    strips = kept([rule(width, MUTED, 0.8)])
    for row in rows:
        colour, sign = OUTLOOKS[row.outlook]
        style = replace(text.CAPTION, colour=colour if sign else MUTED)
        columns = [
            setter.lines(row.name, replace(text.CELL, leading=style.leading, bold=True), NAME_ROOM - 6)
            + setter.lines(row.question, text.SMALL, NAME_ROOM - 6),
            setter.lines(sign or "–", style, SIGN_ROOM, NAME_ROOM),
            setter.lines(row.verdict, style, width - left - (PAGE_ROOM if row.mark else 0), left)
            + setter.lines(row.detail, text.CELL, width - left, left),
        ]
        if row.mark:
            columns.append([Strip(0, (PageReference(width, 1, row.mark, "page {}"),))])
        lines = beside(columns)  # several only if it is long enough to need a page break
        strips += [joined([gap(3), lines[0]]), *lines[1:]]
        strips[-1] = joined([strips[-1], gap(4), rule(width)])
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
