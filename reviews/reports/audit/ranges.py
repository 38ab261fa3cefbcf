"""Values that alone tell the sides apart: ranges that do not meet, and figures that never change."""

import math
from collections.abc import Iterator

import numpy as np

from analysis.explain.wording import number
from analysis.tables.shaping.units import TIME_UNITS, conversion, standard_unit
from reviews.reports.audit.chance import beyond_chance
from reviews.reports.audit.flags import SIDES, Conversion, Fault, Side
from reviews.reports.audit.shown import Floats, Shown, comparable, each_way

UNIT_NAMES = {
    "ms": "milliseconds",
    "s": "seconds",
    "min": "minutes",
    "h": "hours",
    "day": "days",
    "week": "weeks",
    "share": "shares of 1",
    "%": "percentages",
}
USUAL_SLIPS = (24, 60, 100, 1000, 1440, 3600)
NEAR = math.log(1.6)  # a model can be well out, and its unit wrong too
FAR_APART = 10


def separate_ranges(shown: Shown) -> Iterator[Fault]:
    values = {side: _one_a_report(ticks) for side, ticks in shown.ticks.items()}
    sizes = {side: _one_a_report(np.abs(exact)) for side, exact in shown.exact.items()}
    sizes = {side: each[each > 0] for side, each in sizes.items()}
    ratio = _ratio(sizes)
    if lie_apart(values):
        ending = "The ranges do not overlap."
    elif _tenfold_apart(sizes) and any(ticks.any() for ticks in values.values()):
        ending = "Zeros aside, one is always over ten times the other."
    else:
        return
    real, simulated = (_span(shown, values[side]) for side in SIDES)
    name = f"The highest value of {shown.subject.label}" if shown.labels else shown.subject.label
    text = f"{name} is {real} on real reports, and {simulated} on simulated ones. {ending}"
    remedies = tuple(_conversions(shown.form.unit, ratio))
    if remedies or any(_near(max(ratio, 1 / ratio), slip) for slip in USUAL_SLIPS):
        larger, smaller = SIDES if ratio < 1 else SIDES[::-1]
        text += (
            f" The {larger} values are about {number(max(ratio, 1 / ratio), 2)} times the {smaller} ones, "
            "which suggests that they are in different units."
        )
    yield Fault("range", text, remedies)


def constant_side(shown: Shown) -> Iterator[Fault]:
    rows = {side: comparable(ticks[~np.isnan(ticks).all(axis=1)]) for side, ticks in shown.ticks.items()}
    for still, moving in each_way():
        if len(rows[still]) < 2 or not _alike(rows[still]) or _alike(rows[moving]):
            continue
        unlike = int((rows[moving] != rows[still][0]).any(axis=1).sum())
        if beyond_chance(unlike, len(rows[moving]), len(rows[still])):
            value = "the same" if shown.labels else shown.text(rows[still][0, 0])
            text = f"{shown.subject.label} is {value} on every {still} report, but varies on {moving} ones."
            yield Fault("constant", text)


def lie_apart(values: dict[Side, Floats]) -> bool:
    low, high = sorted(values.values(), key=lambda each: each.min(initial=np.inf))
    return bool(
        len(high) and low.max() < high.min() and beyond_chance(len(low), len(low), len(high), tries=2)
    )


def _alike(rows: Floats) -> bool:
    return bool((rows == rows[:1]).all())


def _one_a_report(values: Floats) -> Floats:
    highest = np.fmax.reduce(values, axis=1, initial=-np.inf)
    return highest[np.isfinite(highest)]


def _tenfold_apart(sizes: dict[Side, Floats]) -> bool:
    if min(map(len, sizes.values())) < 3:
        return False
    return any(sizes[low].max() < sizes[high].min() / FAR_APART for low, high in each_way())


def _ratio(sizes: dict[Side, Floats]) -> float:
    """Of a typical simulated value to a typical real one."""
    if not all(map(len, sizes.values())):
        return 1.0
    real, simulated = (float(np.median(np.log(sizes[side]))) for side in SIDES)
    return math.exp(np.clip(simulated - real, -100, 100))


def _span(shown: Shown, ticks: Floats) -> str:
    low, high = shown.text(ticks.min()), shown.text(ticks.max())
    return f"always {low}" if low == high else f"{low} to {high}"


def _conversions(unit: str, ratio: float) -> Iterator[Conversion]:
    """The values cannot say which side is in the report's unit, so both are offered."""
    target = standard_unit(unit)
    family = next((units for units in (TIME_UNITS, ("share", "%")) if target in units), ())
    for side, wanted in zip(SIDES[::-1], (1 / ratio, ratio), strict=True):
        for other in family:
            if other != target and _near(wanted, float(conversion(other, target))):
                text = f"Convert the {side} values from {UNIT_NAMES[other]} to {UNIT_NAMES[target]}"
                yield Conversion(side, other, target, text=text)


def _near(ratio: float, factor: float) -> bool:
    return abs(math.log(ratio / factor)) < NEAR
