"""The query that fills in the calculator of runs from one measure's comparison."""

from typing import Any
from urllib.parse import urlencode

from analysis.checks.results import MeasureResult


def plan_query(row: MeasureResult, textbook: dict[str, Any] | None) -> str:
    """`textbook` is the `detail` of one measure's result, as JSON values."""
    if not textbook:
        return ""
    design = _as_wide_as_in_use(textbook["design"], row, textbook)
    query = {"aim": "detect", "size": row.difference, "power": 80, "label": row.label, "unit": row.unit}
    if limits := row.tolerance:
        inside = row.difference is not None and limits.low < row.difference < limits.high
        query |= {"aim": "pass", "size": limits.high, "at": row.difference if inside else None}
        query["tolerance_low"] = None if limits.low == -limits.high else limits.low
    given = {name: value for name, value in (query | design).items() if value is not None}
    return urlencode({name: f"{v:.6g}" if isinstance(v, float) else v for name, v in given.items()})


def _as_wide_as_in_use(
    design: dict[str, Any], row: MeasureResult, textbook: dict[str, Any]
) -> dict[str, Any]:
    """The calculator plans for a t interval. Its spreads are scaled to give the interval of the verdict."""
    ranged = textbook["range_test"]
    ends = textbook["interval"]
    if ranged:
        ends = ranged["pass_interval" if ranged["pass_interval"]["level"] == row.level else "fail_interval"]
    if not row.summary or row.low is None or row.high is None or row.low == row.high:
        return design
    widening = (row.high - row.low) / (ends["high"] - ends["low"])
    return design | {name: design[name] * widening for name in ("sd", "real_sd") if design[name]}
