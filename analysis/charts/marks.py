"""The three shapes that every chart is made of. Coordinates run right and down from the top left corner."""

from collections.abc import Sequence

from msgspec import Struct

from analysis.charts.palette import MUTED

TEXT_SIZE = 13
LINE_HEIGHT = 16

Point = tuple[float, float]


class Path(Struct, frozen=True):
    """Runs of straight lines, each closed if the path has a fill."""

    runs: Sequence[Sequence[Point]]
    stroke: str | None = None
    fill: str | None = None
    width: float = 1
    dash: tuple[float, ...] = ()


class Dots(Struct, frozen=True):
    centres: Sequence[Point]
    radius: float
    fill: str


class Text(Struct, frozen=True):
    x: float
    y: float  # of the baseline
    text: str
    anchor: str = "start"
    colour: str = MUTED
    slant: int = 0  # degrees anticlockwise


Mark = Path | Dots | Text


class Picture(Struct, frozen=True):
    width: float
    height: float
    marks: list[Mark]


def box(left: float, top: float, right: float, bottom: float) -> list[Point]:
    return [(left, top), (right, top), (right, bottom), (left, bottom)]
