"""What a first result, with no tolerance, can still tell a modeller."""

import math
from collections.abc import Sequence

from analysis.checks.results import MeasureResult
from analysis.explain.wording import difference_size, listed, number
from analysis.validation.figures import most_urgent_first

MOST_NAMED = 3


def first_result_advice(measures: Sequence[MeasureResult]) -> str:
    """How far off each primary measure could be, where nothing says how far is too far. Else ""."""
    bounds = []
    for measure in most_urgent_first(measures):
        if measure.primary and measure.tolerance is None and measure.criterion is None:
            bounds += _bound_in_words(measure)
    if not bounds:
        return ""
    return (
        f"On average the model could be off by up to {listed(bounds, MOST_NAMED)}. With no tolerance it "
        "cannot pass, and any clear difference fails it. State the largest error that would not change "
        "your decision (tolerance), chosen from the model's use and not to fit these figures."
    )


def _bound_in_words(measure: MeasureResult) -> list[str]:
    if measure.low is None or measure.high is None:
        return []
    furthest = max(abs(measure.low), abs(measure.high))
    if not 0 < furthest < math.inf:
        return []
    size = difference_size(_rounded_up(furthest), measure.unit)
    if measure.real_mean and furthest < abs(measure.real_mean) and measure.unit != "%":
        size += f" ({number(_rounded_up(100 * furthest / abs(measure.real_mean)))}%)"
    return [f'{size} for "{measure.label}"']


def _rounded_up(value: float) -> float:
    """To two figures. A bound that was rounded down would no longer be one."""
    step = 10.0 ** (math.floor(math.log10(value)) - 1)
    return math.ceil(value / step) * step
