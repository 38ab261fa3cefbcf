"""Phrases shared by plans, comparisons and adequacy tests."""

import math
from collections.abc import Sequence

from analysis.explain.wording import count, number, percent, plus_or_minus, quantity
from analysis.stats.power.design import Method
from analysis.stats.power.settlement import SETTLING_CHANCE, Settlement
from analysis.stats.tolerance import Tolerance

METHOD_NAMES: dict[Method, str] = {
    "one-sample": "one-sample t-test",
    "one-period": "t-test against one observed period",
    "welch": "Welch's t-test",
    "paired": "paired t-test",
}
STANDARD_ERRORS: dict[Method, str] = {
    "one-sample": "SE = s / √n on n − 1 df, where s is the standard deviation of the n runs.",
    "one-period": "SE = s √(1 + 1/n) on n − 1 df, where s is the standard deviation of the n runs.",
    "welch": "SE = √(s₁²/n₁ + s₂²/n₂) over the runs and the real periods, on the Welch-Satterthwaite df.",
    "paired": "SE = s / √K on K − 1 df, where s is the standard deviation of the K periods' differences.",
}
MOVING_EDGES = (
    "A percentage of an observed mean is itself uncertain. So against an edge at a share q, the range test "
    "takes the SE of simulated mean − (1 + q) × real mean."
)
ROUGH_FROM, MOST_PRACTICAL = 1000, 10_000
OUT_OF_REACH = (
    "No practical amount of data is likely to settle it: beside the noise, the difference is too near the "
    "edge of the tolerance. More data may move it; if not, improve the model."
)
NEEDS_TOLERANCE = (
    "Finding no difference is not a pass, and more data would not make it one: "
    "state a tolerance, the largest error that would not matter."
)


def span(low: float, high: float, unit: str = "", edges: Sequence[float] = ()) -> str:
    """With enough figures to tell the two ends apart, from each other and from `edges`."""
    pairs = [(low, high), *((end, edge) for end in (low, high) for edge in edges if end != edge)]
    digits = next((d for d in range(3, 15) if all(number(a, d) != number(b, d) for a, b in pairs)), 3)
    return f"{number(low, digits)} to {quantity(high, unit, digits)}"


def tolerance_text(tolerance: Tolerance, unit: str = "") -> str:
    return plus_or_minus(tolerance.low, tolerance.high, unit, 4, relative=tolerance.percent)


def level_text(level: float) -> str:
    """Never rounded to a certainty."""
    return f"{number(100 * level, 5 if level < 0.9999 else 13)}%"


def chance_text(chance: float) -> str:
    """Never rounded to a certainty."""
    return "under 0.1%" if chance < 0.001 else "over 99.9%" if chance > 0.999 else percent(chance, 1)


def axis_label(label: str, unit: str) -> str:
    return f"{label} ({unit})" if unit else label


def settlement_sentence(settlement: Settlement, noun: str = "run", where: str = "") -> str:
    """`noun` is what there must be more of, and `where` follows it."""
    if settlement.needs == "tolerance":
        return NEEDS_TOLERANCE
    if settlement.needs == "out-of-reach":
        return OUT_OF_REACH
    runs = _more(settlement.more_runs or 0, settlement.runs, noun, where)
    periods = _more(settlement.more_real_periods or 0, settlement.real_periods, "real period")
    if (settlement.more_real_periods or 0) > MOST_PRACTICAL:
        return f"{OUT_OF_REACH} As it stands, it would take about {periods}."
    if (settlement.more_runs or 0) > MOST_PRACTICAL:
        return f"{OUT_OF_REACH} As it stands, it would take about {runs}."
    outcome = (
        f"would have an {percent(SETTLING_CHANCE)} chance of showing the model {settlement.towards}, "
        "if the difference and the spread stay as they are."
    )
    if settlement.needs == "runs":
        return f"About {runs} {outcome}"
    return (
        "More runs alone cannot be relied on to settle it, because the real data are too few. "
        f"About {periods}{f' and {runs}' if settlement.more_runs else ''} {outcome}"
    )


def _more(more: int, total: int | None, noun: str, where: str = "") -> str:
    in_all = f" ({total or 0:,} in all)" if more < ROUGH_FROM else ""
    return f"{count(roughly(more), f'more {noun}')}{where}{in_all}"


def roughly(more: int) -> int:
    """A large shortfall, rounded up to two figures: the estimate is far too rough for more."""
    step: int = 1 if more < ROUGH_FROM else 10 ** (len(str(more)) - 2)
    return math.ceil(more / step) * step


def run_noun(paired: bool) -> str:
    return "paired period" if paired else "run"
