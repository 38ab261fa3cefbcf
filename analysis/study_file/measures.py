"""A study file's measures."""

import math
import re

from analysis.errors import InputError
from analysis.study_file.conversion import at
from analysis.study_file.plan import BreakdownPlan, MeasurePlan, TolerancePlan
from analysis.study_file.schema import BreakdownEntry, ContextEntry, MeasureEntry

_FORMS = 'write a number (1.5), two bounds ([-1, 2]) or a percentage ("10%").'


def key_and_label(entry: MeasureEntry | BreakdownEntry | ContextEntry) -> tuple[str, str]:
    """The key defaults to the column's name where the entry is just that column, and else to the label."""
    label = entry.label or entry.key or entry.column
    is_column = (isinstance(entry, MeasureEntry) and entry.statistic == "value" and not entry.since) or (
        isinstance(entry, ContextEntry) and entry.part == "value"
    )
    name = entry.column if is_column and entry.column else label
    key = entry.key or re.sub(r"\W+", "_", name.lower()).strip("_")
    if not key:
        raise InputError('it needs a "key" or a "label".')
    return key, label


def measure_plan(entry: MeasureEntry) -> MeasurePlan:
    key, label = key_and_label(entry)
    for name in ("step", "target"):
        if not math.isfinite(getattr(entry, name) or 0):
            raise InputError(f"{name}: it must be a finite number.")
    if entry.one_period and entry.target is None:
        raise InputError('one_period: it describes the "target", and there is none.')
    if entry.expected and not -math.inf < entry.expected[0] <= entry.expected[1] < math.inf:
        raise InputError("expected: give two finite numbers, the lower first.")
    return MeasurePlan(
        key=key,
        label=label,
        unit=entry.unit,
        decimals=entry.decimals,
        step=entry.step,
        tolerance=_stated_tolerance(entry),
        primary=entry.primary,
        target=entry.target,
        one_period=entry.one_period,
        expected=entry.expected,
        scope=entry.scope,
        criterion=entry.criterion or "",
    )


def breakdown_plan(entry: BreakdownEntry) -> BreakdownPlan:
    key, label = key_and_label(entry)
    tolerance = _stated_tolerance(entry)
    return BreakdownPlan(
        key, label, entry.unit, entry.decimals, entry.axis_label, entry.step, tolerance, entry.must_pass
    )


def _stated_tolerance(entry: MeasureEntry | BreakdownEntry) -> TolerancePlan | None:
    with at("tolerance"):
        return None if entry.tolerance is None else _tolerance(entry.tolerance)


def _tolerance(written: float | str | tuple[float | str, float | str]) -> TolerancePlan:
    if not isinstance(written, tuple):
        size, percent = _bound(written.removeprefix("±") if isinstance(written, str) else written)
        if size <= 0:
            raise InputError("it must be more than zero.")
        return TolerancePlan(-size, size, percent)
    (lower, percent), (upper, also_percent) = map(_bound, written)
    if percent != also_percent:
        raise InputError("give both bounds as percentages, or neither.")
    if lower >= upper:
        raise InputError("the lower bound must come first, and be less than the upper.")
    return TolerancePlan(lower, upper, percent)


def _bound(written: float | str) -> tuple[float, bool]:
    text = str(written).strip()
    try:
        value = float(text.removesuffix("%"))
    except ValueError:
        raise InputError(_FORMS) from None
    if not math.isfinite(value):
        raise InputError(_FORMS)
    return value, text.endswith("%")
