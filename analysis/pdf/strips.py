"""A document is a list of strips: level slices, such as a line or a table row, that no page break cuts.

Coordinates are in points, right from the left margin and down from the top of the strip.
"""

from collections.abc import Iterable, Sequence
from itertools import zip_longest

from msgspec import Struct
from msgspec.structs import replace
from reportlab.graphics.shapes import Drawing

from analysis.charts.palette import RULE

# Anything taller than this may be cut by a page break.
KEPT_WHOLE = 170
LENGTHS = ("x", "y", "width", "height", "size", "scale")  # the fields of items that scale


class Words(Struct, frozen=True):
    x: float
    y: float  # of the baseline
    runs: list[tuple[str, str]]
    size: float
    colour: str


class Fill(Struct, frozen=True):
    x: float
    y: float
    width: float
    height: float
    colour: str


class Figure(Struct, frozen=True):
    x: float
    y: float
    drawing: Drawing
    scale: float


class Raster(Struct, frozen=True):
    x: float
    y: float
    width: float
    height: float
    content: bytes  # a PNG or JPEG


class PageReference(Struct, frozen=True):
    """A link to a section, or to a mark by its name. It ends at x in that page's number."""

    x: float
    y: float
    target: int | str
    wording: str = "{}"
    missing: str = ""  # printed if the document has no such mark
    follows: bool = False  # it starts at x, and so follows the words before it


Item = Words | Fill | Figure | Raster | PageReference


class Strip(Struct, frozen=True):
    height: float
    items: tuple[Item, ...] = ()
    keep: bool = False  # on the same page as the next strip
    header: "Strip | None" = None  # repeated above this strip when it starts a page
    section: int | None = None  # the section that starts here
    new_page: bool = False
    marks: tuple[str, ...] = ()  # names by which other pages point here


def gap(height: float, *, keep: bool = False) -> Strip:
    return Strip(height, keep=keep)


def rule(width: float, colour: str = RULE, thickness: float = 0.5) -> Strip:
    return Strip(thickness, (Fill(0, 0, width, thickness, colour),))


def height_of(strips: Iterable[Strip]) -> float:
    return sum(strip.height for strip in strips)


def kept(strips: Iterable[Strip]) -> list[Strip]:
    """The strips, held to each other and to whatever follows."""
    return [replace(strip, keep=True) for strip in strips]


def indented(strips: Iterable[Strip], by: float) -> list[Strip]:
    return [replace(s, items=tuple(replace(item, x=item.x + by) for item in s.items)) for s in strips]


def scaled(strip: Strip, by: float) -> Strip:
    def item_scaled(item: Item) -> Item:
        sizes = {name: getattr(item, name) * by for name in LENGTHS if hasattr(item, name)}
        return replace(item, **sizes)

    header = strip.header and scaled(strip.header, by)
    return replace(strip, height=strip.height * by, items=tuple(map(item_scaled, strip.items)), header=header)


def joined(strips: Iterable[Strip]) -> Strip:
    items: list[Item] = []
    top = 0.0
    for strip in strips:
        items += (replace(item, y=item.y + top) for item in strip.items)
        top += strip.height
    return Strip(top, tuple(items))


def overlaid(strips: Sequence[Strip]) -> Strip:
    return Strip(max(s.height for s in strips), tuple(item for s in strips for item in s.items))


def beside(columns: Sequence[Sequence[Strip]]) -> list[Strip]:
    """Columns of lines, already indented: one strip if short, which keeps their reading order."""
    if max(map(height_of, columns)) <= KEPT_WHOLE:
        return [overlaid([joined(column) for column in columns])]
    return [overlaid(level) for level in zip_longest(*columns, fillvalue=gap(0))]


def backed(strips: Sequence[Strip], *bands: tuple[float, str]) -> list[Strip]:
    """The strips over bands of (width, colour) that start at their left edge."""
    if height_of(strips) <= KEPT_WHOLE:
        strips = [joined(strips)]
    overlap = 0.4 if len(strips) > 1 else 0  # viewers show a hairline between fills that only touch
    return [
        replace(
            s, items=(*(Fill(0, 0, width, s.height + overlap, colour) for width, colour in bands), *s.items)
        )
        for s in strips
    ]
