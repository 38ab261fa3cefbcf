"""Numbered headings, and the contents list made from them."""

from collections.abc import Sequence

from msgspec import Struct
from msgspec.structs import replace

from analysis.charts.palette import ACCENT
from analysis.pdf import text
from analysis.pdf.strips import PageReference, Strip, beside, gap, joined, kept, rule
from analysis.pdf.text import Setter

SPACE_ABOVE = (20, 12, 7)
PAGE_NUMBER_ROOM = 40


class Section(Struct, frozen=True):
    level: int
    number: str
    title: str


def next_number(sections: Sequence[Section], level: int) -> str:
    """Empty within a section that has no number itself."""
    for section in reversed(sections):
        if section.level < level:
            return f"{section.number}.1" if section.number else ""
        if section.level == level and section.number:
            parent, dot, last = section.number.rpartition(".")
            return f"{parent}{dot}{int(last) + 1}"
    return "1"


def heading_strips(setter: Setter, section: Section, index: int | None, width: float) -> list[Strip]:
    style = text.HEADINGS[section.level - 1]
    hang = setter.width(section.number, style) + style.size * 0.6 if section.number else 0
    number = setter.lines(section.number, replace(style, colour=ACCENT), width)
    first, *rest = beside([number, setter.lines(section.title, style, width - hang, hang)])
    under = [gap(4), rule(width, ACCENT, 1), gap(10)] if section.level == 1 else [gap(4)]
    return [gap(SPACE_ABOVE[section.level - 1]), *kept([replace(first, section=index), *rest, *under])]


def contents_strips(setter: Setter, sections: Sequence[Section], depth: int, width: float) -> list[Strip]:
    strips: list[Strip] = []
    for index, section in enumerate(sections):
        # The parts of an unnumbered section, such as an appendix, are only among the bookmarks.
        if section.level > depth or (section.level > 1 and not section.number):
            continue
        top = section.level == 1
        style = text.STRONG if top else text.BODY
        left, hang = (0, 22) if top else (22 + 32 * (section.level - 2), 16 * section.level)
        room = width - left - hang - PAGE_NUMBER_ROOM
        title = setter.lines(setter.shortened(section.title, style, 1.8 * room), style, room, left + hang)
        line = joined(beside([setter.lines(section.number, style, width, left), title]))
        line = replace(line, items=(*line.items, PageReference(width, 0, index)))
        above = [gap(4), rule(width), gap(4)] if top and strips else [gap(1)]
        strips.append(joined([*above, line]))
    return strips
