"""The rectangle that holds the data, and where a value falls in it."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from msgspec import Struct

from analysis.charts.marks import Point
from analysis.charts.scale import Scale


class Plot(Struct, frozen=True):
    left: float
    top: float
    right: float
    bottom: float
    x: Scale
    y: Scale
    rows: bool  # categories read downward

    def at(self, x: float, y: float) -> Point:
        """May lie outside the rectangle."""
        down = self.y.share(y) if self.rows else 1 - self.y.share(y)
        return (
            self.left + self.x.share(x) * (self.right - self.left),
            self.top + down * (self.bottom - self.top),
        )

    def across(self, x: float) -> float:
        return self.nearest(self.at(x, self.y.low))[0]

    def down(self, y: float) -> float:
        return self.nearest(self.at(self.x.low, y))[1]

    def nearest(self, point: Point) -> Point:
        return min(max(point[0], self.left), self.right), min(max(point[1], self.top), self.bottom)

    def holds(self, point: Point) -> bool:
        x, y = point
        return self.left - 0.01 <= x <= self.right + 0.01 and self.top - 0.01 <= y <= self.bottom + 0.01

    def clip(self, run: Sequence[Point]) -> Iterator[list[Point]]:
        """The parts of a line that lie inside."""
        part: list[Point] = []
        for start, end in pairwise(run):
            inside = self._clip_segment(start, end)
            if part and (not inside or inside[0] != part[-1]):
                yield part
                part = []
            if inside:
                part += inside[1:] if part else inside
        if part:
            yield part

    def _clip_segment(self, start: Point, end: Point) -> list[Point]:
        if self.holds(start) and self.holds(end):
            return [start, end]
        enter, leave = 0.0, 1.0
        dx, dy = end[0] - start[0], end[1] - start[1]
        sides = ((start[0], dx, self.left, self.right), (start[1], dy, self.top, self.bottom))
        for origin, change, low, high in sides:
            if change:
                first, last = sorted(((low - origin) / change, (high - origin) / change))
                enter, leave = max(enter, first), min(leave, last)
            elif not low <= origin <= high:
                return []
        return [(start[0] + t * dx, start[1] + t * dy) for t in (enter, leave)] if enter < leave else []
