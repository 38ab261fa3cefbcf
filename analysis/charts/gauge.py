"""An error and its interval on the band of its tolerance, small enough to stand under a line of text."""

from analysis.charts.marks import Dots, Mark, Path, Picture, box
from analysis.charts.palette import GOOD, INK, MUTED, RULE, tint

WIDTH, HEIGHT, MARGIN = 200, 18, 6


def lay_out_gauge(error: float, interval: tuple[float, float], tolerance: tuple[float, float]) -> Picture:
    """Zero is in the middle, so too low is to the left and too high to the right."""
    reach = 1.15 * max(abs(value) for value in (error, *interval, *tolerance)) or 1
    middle = HEIGHT / 2

    def across(value: float) -> float:
        return WIDTH / 2 + value / reach * (WIDTH / 2 - MARGIN)

    marks: list[Mark] = [
        Path([[(0, middle), (WIDTH, middle)]], RULE),
        Path([box(across(tolerance[0]), 1, across(tolerance[1]), HEIGHT - 1)], fill=tint(GOOD, 0.25)),
        Path([[(across(0), 1), (across(0), HEIGHT - 1)]], MUTED),
        Path([[(across(end), middle) for end in interval]], INK, width=2),
        Dots([(across(error), middle)], 4, INK),
    ]
    return Picture(WIDTH, HEIGHT, marks)
