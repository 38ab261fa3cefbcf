"""A chart as a reportlab drawing, with the same geometry as its SVG."""

from collections.abc import Callable, Sequence

from reportlab.graphics import shapes
from reportlab.lib.colors import HexColor
from reportlab.pdfbase.pdfmetrics import stringWidth

from analysis.charts.layout import lay_out
from analysis.charts.marks import TEXT_SIZE, Dots, Path, Picture, Text
from analysis.charts.spec import Chart

# Splits text into (font name, text) runs.
FontRuns = Callable[[str], Sequence[tuple[str, str]]]


def draw(
    chart: Chart, width: float, height: float | None = None, *, runs: FontRuns | None = None
) -> shapes.Drawing:
    """Text is in Helvetica, which has only Western letters, unless `runs` chooses the fonts."""
    return draw_picture(lay_out(chart, width, height), runs=runs)


def draw_picture(picture: Picture, *, runs: FontRuns | None = None) -> shapes.Drawing:
    drawing = shapes.Drawing(picture.width, picture.height)
    runs = runs or (lambda text: [("Helvetica", text)])
    # Otherwise a PDF would name a default font that it does not embed.
    drawing.setProperties({"initialFontName": runs(" ")[0][0]})
    for mark in picture.marks:
        if isinstance(mark, Text):
            drawing.add(_text(mark, picture.height, runs(mark.text)))
        else:
            drawing.add(
                _dots(mark, picture.height) if isinstance(mark, Dots) else _path(mark, picture.height)
            )
    return drawing


def _path(mark: Path, height: float) -> shapes.Path:
    path = shapes.Path(
        fillColor=HexColor(mark.fill) if mark.fill else None,
        strokeColor=HexColor(mark.stroke) if mark.stroke else None,
        strokeWidth=mark.width,
        strokeDashArray=list(mark.dash),
        strokeLineJoin=1,
        fillMode=1,  # non-zero winding, so that overlapping markers stay filled
    )
    for (x, y), *rest in mark.runs:
        path.moveTo(x, height - y)
        for x, y in rest:
            path.lineTo(x, height - y)
        if mark.fill:
            path.closePath()
    return path


def _dots(mark: Dots, height: float) -> shapes.Path:
    path = shapes.Path(
        fillColor=None, strokeColor=HexColor(mark.fill), strokeWidth=2 * mark.radius, strokeLineCap=1
    )
    for x, y in mark.centres:
        path.moveTo(x, height - y)
        path.lineTo(x + 0.01, height - y)
    return path


def _text(mark: Text, height: float, runs: Sequence[tuple[str, str]]) -> shapes.Group | shapes.String:
    widths = [stringWidth(text, font, TEXT_SIZE) for font, text in runs]
    x, y = (0.0, 0.0) if mark.slant else (mark.x, height - mark.y)
    x -= sum(widths) * {"start": 0, "middle": 0.5, "end": 1}[mark.anchor]
    strings = []
    for (font, text), width in zip(runs, widths, strict=True):
        strings.append(
            shapes.String(x, y, text, fontName=font, fontSize=TEXT_SIZE, fillColor=HexColor(mark.colour))
        )
        x += width
    if len(strings) == 1 and not mark.slant:
        return strings[0]
    group = shapes.Group(*strings)
    if mark.slant:
        group.translate(mark.x, height - mark.y)
        group.rotate(mark.slant)
    return group
