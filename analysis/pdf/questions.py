"""Boxes to tick and lines to write on."""

from collections.abc import Sequence

from msgspec import Struct

from analysis.charts.palette import INK, MUTED
from analysis.pdf import text
from analysis.pdf.strips import Fill, Strip, gap, indented, joined, kept, overlaid, rule
from analysis.pdf.text import Setter

TITLE_ROOM = 62
PROMPT_ROOM = 84
BOX = 8.5
BOX_EDGE = 0.6
BOX_ROOM = BOX + 4
SPACING = 14


class Question(Struct, frozen=True):
    prompt: str
    options: tuple[str, ...] = ()  # with none, the answer is written


def question_strips(setter: Setter, title: str, questions: Sequence[Question], width: float) -> list[Strip]:
    left = TITLE_ROOM + PROMPT_ROOM
    strips: list[Strip] = []
    for question in questions:
        answers = _option_lines(setter, question.options, width - left) or [_writing_line(width - left)]
        first, *rest = indented(answers, left)
        prompt = joined(setter.lines(question.prompt, text.CELL_NAME, PROMPT_ROOM - 6, TITLE_ROOM))
        strips += [overlaid([prompt, first]), *rest]
    strips[0] = overlaid([joined(setter.lines(title, text.CAPTION, TITLE_ROOM - 4)), strips[0]])
    return [*kept([joined([rule(width, INK), gap(6)]), *strips[:-1]]), strips[-1]]


def _option_lines(setter: Setter, options: Sequence[str], width: float) -> list[Strip]:
    lines: list[list[Strip]] = []
    used = width
    for option in options:
        room = min(setter.extent(option, text.CELL)[1], width - BOX_ROOM)
        if used + BOX_ROOM + room > width:
            lines.append([])
            used = 0
        label = joined([*setter.lines(option, text.CELL, room, used + BOX_ROOM), gap(3)])
        lines[-1] += [_box(used), label]
        used += BOX_ROOM + room + SPACING
    return [overlaid(line) for line in lines]


def _box(x: float) -> Strip:
    offsets = (0, BOX - BOX_EDGE)
    level = (Fill(x, 2 + offset, BOX, BOX_EDGE, INK) for offset in offsets)
    upright = (Fill(x + offset, 2, BOX_EDGE, BOX, INK) for offset in offsets)
    return Strip(BOX + 2, (*level, *upright))


def _writing_line(width: float) -> Strip:
    return joined([gap(15), rule(width, MUTED, 0.3), gap(17), rule(width, MUTED, 0.3)])
