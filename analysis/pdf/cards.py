"""Cards, three abreast in small type, for a deck of reports."""

from collections.abc import Sequence

from msgspec import Struct

from analysis.charts.palette import RULE
from analysis.charts.spec import Chart
from analysis.explain.explanation import FigureTable
from analysis.pdf import text
from analysis.pdf.blocks import chart_strips
from analysis.pdf.strips import (
    Fill,
    Strip,
    beside,
    gap,
    height_of,
    indented,
    joined,
    kept,
    overlaid,
    rule,
    scaled,
)
from analysis.pdf.tables import fact_strips, table_strips
from analysis.pdf.text import Setter

ACROSS = 3
SCALE = 0.8
BETWEEN = 12
PADDING = 9
CHART_HEIGHT = 100


class Facts(Struct, frozen=True):
    """Pairs of name and value, under a title if there is one."""

    pairs: tuple[tuple[str, str], ...]
    title: str = ""


CardBlock = Facts | Chart | FigureTable | str  # text is set small


class Card(Struct, frozen=True):
    title: str
    tag: str = ""  # opposite the title: "Real", "Simulated"
    blocks: tuple[CardBlock, ...] = ()
    note: str = ""  # at the foot


def card_strips(setter: Setter, cards: Sequence[Card], width: float, tallest: float) -> list[Strip]:
    return [scaled(strip, SCALE) for strip in _rows(setter, cards, width / SCALE, tallest / SCALE)]


def _rows(setter: Setter, cards: Sequence[Card], width: float, tallest: float) -> list[Strip]:
    """A row with a card too tall for the page is set at full width instead, and may break."""
    each = (width + BETWEEN) / ACROSS - BETWEEN
    strips: list[Strip] = []
    for start in range(0, len(cards), ACROSS):
        row = cards[start : start + ACROSS]
        bodies = [_body(setter, card, each - 2 * PADDING, tallest) for card in row]
        height = max(map(height_of, bodies)) + 2 * PADDING
        if height <= tallest:
            framed = [_framed(body, n * (each + BETWEEN), each, height) for n, body in enumerate(bodies)]
            strips += [overlaid(framed), gap(BETWEEN)]
        else:
            for card in row:
                strips += [
                    *kept([rule(width), gap(PADDING)]),
                    *_body(setter, card, width, tallest),
                    gap(BETWEEN),
                ]
    return strips


def _body(setter: Setter, card: Card, width: float, tallest: float) -> list[Strip]:
    tag_width = min(setter.extent(card.tag, text.STRONG)[1], width / 2)
    title = setter.lines(card.title, text.STRONG, width - tag_width - 8)
    strips = kept(
        beside([title, setter.lines(card.tag, text.STRONG, tag_width, width - tag_width, right=True)])
    )
    for block in (*card.blocks, card.note):
        if part := _block(setter, block, width, tallest):
            strips += [gap(5), *part]
    return strips


def _block(setter: Setter, block: CardBlock, width: float, tallest: float) -> list[Strip]:
    if isinstance(block, Facts):
        title = setter.lines(block.title, text.CELL_HEADING, width)
        return kept([*title, gap(2)] if title else []) + fact_strips(setter, block.pairs, width, figures=True)
    if isinstance(block, Chart):
        height = None if block.y.categories else CHART_HEIGHT
        return chart_strips(setter, block, width, tallest, height=height, small=True)
    if isinstance(block, FigureTable):
        return table_strips(setter, block, width)
    return setter.lines(block, text.SMALL, width)


def _framed(body: list[Strip], x: float, width: float, height: float) -> Strip:
    edges = (
        *(Fill(x, y, width, 0.6, RULE) for y in (0, height - 0.6)),
        *(Fill(left, 0, 0.6, height, RULE) for left in (x, x + width - 0.6)),
    )
    return Strip(height, edges + joined([gap(PADDING), *indented(body, x + PADDING)]).items)
