"""How each series looks. Series of one kind differ in pattern as well as colour."""

from collections.abc import Sequence

from msgspec import Struct

from analysis.charts.marks import Dots, Mark, Path, Point
from analysis.charts.palette import TONES, WHITE, tint
from analysis.charts.spec import Series

DASHES = ((), (7, 4), (2, 3), (9, 3, 2, 3))
# Corners of a marker of radius 1, for each pattern after the round one.
CORNERS = (
    ((-0.85, -0.85), (0.85, -0.85), (0.85, 0.85), (-0.85, 0.85)),
    ((0, -1.2), (1.2, 0), (0, 1.2), (-1.2, 0)),
    ((0, -1.15), (1.1, 0.85), (-1.1, 0.85)),
)


class Look(Struct, frozen=True):
    colour: str
    pattern: int

    def line(self, runs: Sequence[Sequence[Point]]) -> Path:
        return Path(runs, self.colour, width=2, dash=DASHES[self.pattern])

    def area(self, outlines: Sequence[Sequence[Point]], *, pale: bool = False) -> Path:
        if self.pattern == 0 and not pale:
            return Path(outlines, fill=self.colour)
        fill = tint(self.colour, (0.3, 0.08, 0.5, 0)[self.pattern])
        return Path(outlines, self.colour, fill, 1.3, ((), (), (4, 2), (1.5, 2))[self.pattern])

    def shade(self, outlines: Sequence[Sequence[Point]]) -> Path:
        return Path(outlines, fill=tint(self.colour, 0.22))

    def markers(self, centres: Sequence[Point], radius: float) -> Mark:
        if self.pattern == 0:
            return Dots(centres, radius, self.colour)
        corners = CORNERS[self.pattern - 1]
        outlines = [[(x + dx * radius, y + dy * radius) for dx, dy in corners] for x, y in centres]
        return Path(outlines, self.colour, self.colour if self.pattern == 2 else WHITE, 1.4)


def choose_looks(series: Sequence[Series]) -> list[Look]:
    """Series with the same tone and label are one thing, and look alike."""
    patterns: dict[str, dict[tuple[str, str], int]] = {}
    looks = []
    for one in series:
        taken = patterns.setdefault("line" if one.kind == "steps" else one.kind, {})
        if (one.tone, one.label) not in taken:
            first = int(one.tone == "simulated" and any(other.tone == "real" for other in series))
            free = (n % 4 for n in range(first, first + 4) if n % 4 not in taken.values())
            taken[one.tone, one.label] = next(free, len(taken) % 4)
        looks.append(Look(TONES[one.tone], taken[one.tone, one.label]))
    return looks
