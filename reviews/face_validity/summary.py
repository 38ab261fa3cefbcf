"""A measure over all of a version's periods, too coarsely to pick any one of them out."""

import math
from bisect import bisect_left
from dataclasses import dataclass
from itertools import pairwise
from statistics import fmean

from django.utils.translation import gettext as _

from analysis.charts.spec import Axis, Chart, Series
from analysis.explain.wording import number
from reviews.records.review_snapshot import ShownMeasure

FEWEST_FOR_A_CHART = 20


@dataclass(frozen=True)
class Summary:
    mean: float
    low: float  # at least 8 periods in 10 lie from `low` to `high`
    high: float

    @property
    def span(self) -> str:
        return _("%(low)s to %(high)s") % {"low": number(self.low, 12), "high": number(self.high, 12)}


def summarise(measure: ShownMeasure) -> Summary:
    low, high = _middle(measure)
    # Among few periods the ends are the extreme periods themselves, so they are rounded further.
    step = _round_step((high - low) / (40 if _periods(measure) >= FEWEST_FOR_A_CHART else 8), measure)
    return Summary(fmean(measure.values), _floor(low, step), -_floor(-high, step) + 0.0)


def spread_chart(measure: ShownMeasure) -> Chart | None:
    """The outer bars are open-ended, so that an unusual period never has a bar to itself."""
    values, (low, high) = measure.values, _middle(measure)
    if _periods(measure) < FEWEST_FOR_A_CHART or low == high:
        return None
    width = _round_step((high - low) / 5, measure)
    first, last = _floor(low, width) + width, _floor(high, width)
    edges = [_tidy(first + n * width) for n in range(round((last - first) / width) + 1)]
    if not edges:
        return None
    cuts = [0, *(bisect_left(values, edge) for edge in edges), len(values)]
    shares = tuple(round((end - start) / len(values), 2) for start, end in pairwise(cuts))
    texts = [number(edge, 12) for edge in edges]
    labels = (
        _("under %s") % texts[0],
        *(_("%(low)s to <%(high)s") % {"low": start, "high": end} for start, end in pairwise(texts)),
        _("%s or more") % texts[-1],
    )
    return Chart(
        _("%s: how often the model gives each value") % measure.form.label,
        _("The values are in the table that follows."),
        Axis(measure.form.unit, categories=labels),
        Axis(low=0.0, percent=True),
        (Series("bars", tuple(map(float, range(len(labels)))), shares, _("Share"), "simulated"),),
    )


def _periods(measure: ShownMeasure) -> float:
    """Many runs of a few periods hide them no better than one run does."""
    return len(measure.values) / measure.runs


def _middle(measure: ShownMeasure) -> tuple[float, float]:
    tenth = len(measure.values) // 10
    return measure.values[tenth], measure.values[-1 - tenth]


def _round_step(least: float, measure: ShownMeasure) -> float:
    """1, 2 or 5 times a power of ten, and no finer than the measure is shown."""
    least = max(least, 10.0**-measure.form.decimals)
    power = 10.0 ** math.floor(math.log10(least))
    return next(power * times for times in (1, 2, 5, 10) if _tidy(power * times) >= _tidy(least))


def _floor(value: float, step: float) -> float:
    return _tidy(math.floor(_tidy(value / step)) * step)


def _tidy(value: float) -> float:
    return float(f"{value:.14g}")
