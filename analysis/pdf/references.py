"""Lines that send the reader to another page. Its number is filled in once the pages are known."""

from collections.abc import Sequence

from msgspec import Struct
from msgspec.structs import replace

from analysis.charts.palette import MUTED
from analysis.pdf import text
from analysis.pdf.strips import PageReference, Strip, gap, joined, overlaid, rule
from analysis.pdf.text import Setter

NUMBER_ROOM, PLACE_ROOM, PAGE_ROOM = 26, 66, 38


class IndexEntry(Struct, frozen=True):
    number: str
    title: str
    detail: str
    mark: str  # the place that it points to


def pointer_strip(setter: Setter, words: str, mark: str, width: float) -> Strip:
    """Small print, which ends in the page of the mark."""
    room = width - PAGE_ROOM
    lines = setter.lines(words, text.SMALL, room)
    last = list(setter.wrap(words, text.SMALL, room))[-1]
    place = PageReference(setter.width(f"{last} ", text.SMALL), 0, mark, "page {}.", follows=True)
    return joined([*lines[:-1], replace(lines[-1], items=(*lines[-1].items, place))])


def index_strips(setter: Setter, entries: Sequence[IndexEntry], missing: str, width: float) -> list[Strip]:
    """An entry whose mark the document lacks gets the words `missing`."""
    room = width - NUMBER_ROOM - PLACE_ROOM
    strips = [replace(rule(width, MUTED, 0.8), keep=True)]
    for entry in entries:
        words = setter.lines(entry.title, replace(text.CELL, bold=True), room, NUMBER_ROOM)
        words += setter.lines(entry.detail, text.SMALL, room, NUMBER_ROOM)
        columns = [
            joined(setter.lines(entry.number, text.CELL_NAME, NUMBER_ROOM)),
            joined(words),
            Strip(0, (PageReference(width, 0, entry.mark, "page {}", missing),)),
        ]
        strips.append(joined([gap(2), overlaid(columns), gap(2.5), rule(width)]))
    return strips
