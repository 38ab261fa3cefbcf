"""A chart as SVG with no ids, styles or scripts, so that many can share a page under a strict policy."""

from collections.abc import Iterator, Sequence
from html import escape
from itertools import groupby

from analysis.charts.hover import Spot, spots_of
from analysis.charts.labels import one_line, wrap
from analysis.charts.layout import NARROW, WIDE, lay_out_with_plot
from analysis.charts.marks import TEXT_SIZE, Dots, Mark, Path, Picture, Point, Text
from analysis.charts.miniature import SMALL_HEIGHT, SMALL_WIDTH, lay_out_small_with_plot
from analysis.charts.palette import INK, WHITE
from analysis.charts.spec import Chart

__all__ = ["NARROW", "WIDE", "chart_svg", "picture_svg", "small_chart_svg"]

FILE_MARGIN = 20
TITLE_SIZE = 16


def chart_svg(
    chart: Chart,
    *,
    width: float = WIDE,
    height: float | None = None,
    standalone: bool = False,
    hover: bool = False,
) -> str:
    """Inline, it fills its container and leaves the title to the page. Standalone, it is a whole file.

    `hover` adds the values as tooltips. It is for members' pages: an expert's chart must not have it.
    """
    picture, plot = lay_out_with_plot(chart, width, height)
    title, summary = one_line(chart.title), one_line(chart.summary)
    shared = _attributes(_name(chart))
    body = "".join(_elements(picture.marks))
    if not standalone:
        return _inline(picture, _name(chart), body + (_tooltips(spots_of(chart, plot)) if hover else ""))
    lines = wrap(title, width * TEXT_SIZE / TITLE_SIZE / 1.1, 4)
    heading = "".join(f'<text y="{14 + 21 * n}">{escape(line)}</text>' for n, line in enumerate(lines))
    drop = 21 * len(lines) + 10
    across, down = _n(width + 2 * FILE_MARGIN), _n(picture.height + drop + 2 * FILE_MARGIN)
    return (
        '<?xml version="1.0" encoding="UTF-8"?>\n<svg xmlns="http://www.w3.org/2000/svg" '
        f'width="{across}" height="{down}" viewBox="0 0 {across} {down}" {shared}>'
        f"<title>{escape(title)}</title><desc>{escape(summary)}</desc>"
        f'<rect width="{across}" height="{down}" fill="{WHITE}"/>'
        f'<g transform="translate({FILE_MARGIN} {FILE_MARGIN})">'
        f'<g font-size="{TITLE_SIZE}" font-weight="600" fill="{INK}">{heading}</g>'
        f'<g transform="translate(0 {drop})">{body}</g></g></svg>\n'
    )


def picture_svg(picture: Picture, name: str, spots: Sequence[Spot] = ()) -> str:
    """Inline. `name` is what a screen reader says for it."""
    return _inline(picture, name, "".join(_elements(picture.marks)) + _tooltips(spots))


def small_chart_svg(chart: Chart) -> str:
    picture, plot = lay_out_small_with_plot(chart, SMALL_WIDTH, SMALL_HEIGHT)
    return picture_svg(picture, _name(chart), spots_of(chart, plot))


def _name(chart: Chart) -> str:
    return ". ".join(filter(None, [one_line(chart.title).rstrip("."), one_line(chart.summary)]))


def _attributes(name: str) -> str:
    return (
        f'role="img" aria-label="{escape(name)}" font-family="system-ui,sans-serif" font-size="{TEXT_SIZE}"'
    )


def _inline(picture: Picture, name: str, body: str) -> str:
    return f'<svg viewBox="0 0 {_n(picture.width)} {_n(picture.height)}" {_attributes(name)}>{body}</svg>'


def _tooltips(spots: Sequence[Spot]) -> str:
    """The browser shows a shape's title while the pointer is on it."""
    shapes = "".join(
        f'<rect x="{_n(left)}" y="{_n(top)}" width="{_n(width)}" height="{_n(height)}">'
        f"<title>{escape(text)}</title></rect>"
        for left, top, width, height, text in spots
    )
    return f'<g class="values" fill-opacity="0">{shapes}</g>' if shapes else ""


def _elements(marks: Sequence[Mark]) -> Iterator[str]:
    for style, alike in groupby(marks, key=lambda m: (m.colour, m.anchor) if isinstance(m, Text) else None):
        elements = "".join(map(_element, alike))
        yield f'<g fill="{style[0]}" text-anchor="{style[1]}">{elements}</g>' if style else elements


def _element(mark: Mark) -> str:
    if isinstance(mark, Text):
        x, y = _n(mark.x), _n(mark.y)
        turn = f' transform="rotate({-mark.slant} {x} {y})"' if mark.slant else ""
        return f'<text x="{x}" y="{y}"{turn}>{escape(mark.text)}</text>'
    if isinstance(mark, Dots):
        # A line of no length with round caps is the shortest way to write a dot.
        dots = "".join(f"M{_n(x)} {_n(y)}h0" for x, y in mark.centres)
        paint = f'stroke="{mark.fill}" stroke-width="{_n(2 * mark.radius)}" stroke-linecap="round"'
        return f'<path d="{dots}" {paint}/>'
    return _path(mark)


def _path(path: Path) -> str:
    outline = "".join(_run(run) + ("z" if path.fill else "") for run in path.runs)
    paint = f'fill="{path.fill or "none"}"'
    if path.stroke:
        paint += f' stroke="{path.stroke}"'
    if path.width != 1:
        paint += f' stroke-width="{_n(path.width)}" stroke-linejoin="round"'
    if path.dash:
        paint += f' stroke-dasharray="{" ".join(map(_n, path.dash))}"'
    return f'<path d="{outline}" {paint}/>'


def _run(points: Sequence[Point]) -> str:
    steps = []
    last_x = last_y = ""
    for x, y in ((_n(x), _n(y)) for x, y in points):
        if not last_x:
            steps.append(f"M{x} {y}")
        elif (x, y) != (last_x, last_y):
            steps.append(f"V{y}" if x == last_x else f"H{x}" if y == last_y else f"L{x} {y}")
        last_x, last_y = x, y
    return "".join(steps)


def _n(number: float) -> str:
    return f"{number:.1f}".removesuffix(".0")
