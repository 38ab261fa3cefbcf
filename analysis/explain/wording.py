"""Numbers as people read them."""

import math
from collections.abc import Sequence

UNDEFINED = "–"


def number(value: float | None, digits: int = 3) -> str:
    """At least `digits` significant figures, never rounding away a whole unit."""
    if value is None or not math.isfinite(value):
        return UNDEFINED
    if value == 0:
        return "0"
    magnitude = math.floor(math.log10(abs(value)))
    if not -6 <= magnitude < 15:
        return f"{value:.{digits - 1}e}"
    text = f"{value:,.{max(0, digits - 1 - magnitude)}f}"
    return text.rstrip("0").rstrip(".") if "." in text else text


def quantity(value: float | None, unit: str, digits: int = 3) -> str:
    gap = "" if unit in ("", "%") else " "
    return f"{number(value, digits)}{gap}{unit}"


def unit_of_a_difference(unit: str) -> str:
    """Of a measure in percent, "3% too high" would read as a share of its value."""
    return "points" if unit == "%" else unit


def difference_size(value: float | None, unit: str, digits: int = 3) -> str:
    if unit == "%" and number(value, digits) == "1":
        return "1 point"
    return quantity(value, unit_of_a_difference(unit), digits)


def plus_or_minus(low: float, high: float, unit: str, digits: int, *, relative: bool = False) -> str:
    """A tolerance, as "±2 min" or "-1 to 2 min"."""
    top = quantity(high, "%", digits) if relative else difference_size(high, unit, digits)
    return f"±{top}" if math.isclose(low, -high) else f"{number(low, digits)} to {top}"


def percent(share: float | None, decimals: int = 0) -> str:
    if share is None or not math.isfinite(share):
        return UNDEFINED
    return f"{share:.{decimals}%}"


def p_number(p: float | None) -> str:
    """For a table cell: "0.024" or "< 0.001"."""
    if p is None or not math.isfinite(p):
        return UNDEFINED
    return "< 0.001" if p < 0.001 else f"{p:.3f}"


def p_phrase(p: float | None) -> str:
    """For a sentence: "p = 0.024" or "p < 0.001"."""
    text = p_number(p)
    return f"p {text}" if text.startswith("<") else f"p = {text}"


def count(n: int, noun: str, plural: str = "") -> str:
    return f"{n:,} {noun if n == 1 else plural or noun + 's'}"


def listed(items: Sequence[str], most: int = 8) -> str:
    """As "a, b and c", ending in "and 4 more" past `most`."""
    shown = list(items) if len(items) <= most else [*items[:most], f"{len(items) - most:,} more"]
    return " and ".join([", ".join(shown[:-1]), shown[-1]] if len(shown) > 1 else shown)
