"""Many small charts in rows, for comparing their shapes."""

from collections.abc import Sequence

from msgspec.structs import replace

from analysis.charts.spec import Chart
from analysis.pdf import text
from analysis.pdf.blocks import chart_strips
from analysis.pdf.strips import Strip, gap, indented, joined, kept, overlaid
from analysis.pdf.text import Setter

ABREAST = 4
GAP = 8
HEIGHT = 76


def small_chart_strips(setter: Setter, charts: Sequence[Chart], width: float) -> list[Strip]:
    """Each under its title, cut to one line. All the rows stay on one page."""
    pitch = (width + GAP) / ABREAST
    strips = []
    for start in range(0, len(charts), ABREAST):
        cells = []
        for place, chart in enumerate(charts[start : start + ABREAST]):
            title = setter.shortened(chart.title, text.CELL_HEADING, pitch - GAP)
            drawn = chart_strips(
                setter, replace(chart, title=title), pitch - GAP, 3 * HEIGHT, height=HEIGHT, small=True
            )
            cells.append(joined(indented(drawn, place * pitch)))
        strips += [overlaid(cells), gap(4)]
    return kept(strips[:-2]) + strips[-2:]
