"""What a chart shows, as plain values. It can be stored, and is drawn alike on a page and in a PDF."""

from typing import Literal

from msgspec import Struct

Tone = Literal["plain", "real", "simulated", "muted", "good", "bad"]


class Axis(Struct, frozen=True):
    """Numeric unless it has `categories`, which then stand at 0, 1, 2... An open end follows the data."""

    label: str = ""
    low: float | None = None
    high: float | None = None
    categories: tuple[str, ...] = ()
    percent: bool = False  # values are shares; ticks read as percentages


class Series(Struct, frozen=True):
    """Marks at (x, y); a y of None leaves a gap.

    band: shaded from `low` to `high` along `x`, behind everything else. `y` is empty.
    bars: upright from zero, side by side when there are several series.
    histogram: `x` holds the edges, one more than `y`.
    intervals: level, at category `y`, from `low` to `high`, with a dot at `x`.
    boxes: level, at category `y`, from `low` to `high`, median `x`, box from `inner_low` to `inner_high`.
    """

    kind: Literal["line", "steps", "points", "bars", "histogram", "intervals", "boxes", "band"]
    x: tuple[float, ...]
    y: tuple[float | None, ...]
    label: str = ""
    tone: Tone = "plain"
    low: tuple[float, ...] = ()
    high: tuple[float, ...] = ()
    inner_low: tuple[float, ...] = ()
    inner_high: tuple[float, ...] = ()


class Guide(Struct, frozen=True):
    """A reference line across the chart at a value of one axis, or a shaded band when `until` is given."""

    axis: Literal["x", "y"]
    at: float
    until: float | None = None
    label: str = ""


class Chart(Struct, frozen=True):
    title: str
    summary: str  # what a reader who cannot see the chart should take from it
    x: Axis
    y: Axis
    series: tuple[Series, ...]
    guides: tuple[Guide, ...] = ()
