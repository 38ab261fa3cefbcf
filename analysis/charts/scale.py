"""The ends and ticks of an axis. Decimal arithmetic keeps ticks round at any magnitude."""

import math
from collections.abc import Iterable
from decimal import Decimal

from msgspec import Struct

from analysis.charts.spec import Axis

HEADROOM = Decimal("0.03")
LARGEST = Decimal("1.79e308")


class Scale(Struct, frozen=True):
    low: float
    high: float
    ticks: tuple[tuple[float, str], ...]

    def share(self, value: float) -> float:
        """0 at the low end and 1 at the high end. Halving first keeps huge spans finite."""
        span = self.high / 2 - self.low / 2
        return max(-1e6, min(1e6, (value / 2 - self.low / 2) / span)) if span else 0.5


def axis_scale(axis: Axis, values: Iterable[float], most_steps: int, *, round_ends: bool) -> Scale:
    """With both ends fixed the values are never looked at, so that the axis cannot give them away."""
    if axis.categories:
        return Scale(-0.5, len(axis.categories) - 0.5, tuple(enumerate(axis.categories)))
    fixed = axis.low is not None and axis.high is not None
    finite = [] if fixed else [value for value in values if math.isfinite(value)]
    low, high = _ends(axis, finite)
    step = _round_step((high - low) / max(most_steps, 2))
    if finite and not axis.percent and high - low > 2 and all(value % 1 == 0 for value in finite):
        step = max(step, Decimal(1))
    if round_ends and axis.low is None:
        low = max(math.floor(low / step) * step, -LARGEST)
    if round_ends and axis.high is None:
        high = min(math.ceil(high / step) * step, LARGEST)
    ticks = [count * step for count in range(math.ceil(low / step), math.floor(high / step) + 1)]
    size = max(abs(low), abs(high))
    return Scale(
        float(low), float(high), tuple((float(at), _tick_text(at, step, size, axis.percent)) for at in ticks)
    )


def _ends(axis: Axis, values: list[float]) -> tuple[Decimal, Decimal]:
    known = [*values, *(end for end in (axis.low, axis.high) if end is not None)] or [0]
    least = Decimal(str(float(min(known) if axis.low is None else axis.low)))
    most = Decimal(str(float(max(known) if axis.high is None else axis.high)))
    size = max(abs(least), abs(most))
    constant = most - least <= size * Decimal("1e-13")
    margin = (size / 10 or Decimal(1)) if constant else (most - least) * HEADROOM
    low, high = least, most
    if axis.low is None and least != 0:
        low = max(least - margin, Decimal(0) if least > 0 else -LARGEST)
    if axis.high is None:
        high = min(most + margin, Decimal(1) if axis.percent and least < most <= 1 else LARGEST)
    return (low, high) if high > low else (low, low + margin)


def _round_step(least: Decimal) -> Decimal:
    steps = (Decimal(digit).scaleb(least.adjusted()) for digit in (1, 2, 5, 10))
    return next(step for step in steps if step >= least).normalize()


def _tick_text(value: Decimal, step: Decimal, size: Decimal, percent: bool) -> str:
    if percent:
        value, step, size = value * 100, step * 100, size * 100
    if value == 0:
        text = "0"
    elif -4 <= size.adjusted() < 9:
        text = f"{value:{',' if size >= 10_000 else ''}.{max(0, -step.adjusted())}f}"
    else:
        text = f"{value.normalize():e}".replace("+", "")
    return text.replace("-", "−") + ("%" if percent else "")
