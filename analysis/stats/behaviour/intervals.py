"""The intervals that each source of chance gives. The verdict rests on the widest."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Literal, get_args

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from analysis.stats.behaviour.histories import Variance
from analysis.stats.behaviour.noise import NONE, Noise
from analysis.stats.behaviour.skew import NO_TAIL, Side
from analysis.stats.comparison.estimate import Estimate, Interval
from analysis.stats.power.t_test import upper_quantile
from analysis.stats.samples import Floats

Source = Literal["periods", "runs-vary-more", "persistence", "whole-runs", "few-events", "exact", "textbook"]

# A t distribution on this many degrees of freedom has about the tail of the Poisson bound on no events.
FEW_EVENTS_DF = 10
USUAL_TAIL = 0.05


@dataclass(frozen=True)
class Error:
    """How far an estimate may be from the truth: a mixture of t distributions around 0."""

    source: Source
    weights: Floats
    se: Floats
    df: Floats

    def beyond(self, distance: float) -> float:
        """The chance of an error above `distance`."""
        return float(self.weights @ special.stdtr(self.df, -distance / self.se))

    def reach(self, tail: float) -> float:
        """The distance that has `tail` beyond it."""
        if self.se.size == 1:
            return float(self.se[0]) * upper_quantile(tail, float(self.df[0]))
        low = float(self.se.min()) * upper_quantile(tail, float(self.df.max()))
        high = float(self.se.max()) * upper_quantile(tail, float(self.df.min()))
        # The tail is nearly straight on log scales, so a few secant steps find it to ten places.
        ends = np.log([low, high])
        gaps = np.log([max(self.beyond(end), 1e-300) / tail for end in (low, high)])
        for _ in range(60):
            if abs(gaps[1]) < 1e-11 or gaps[0] == gaps[1]:
                break
            step = ends[1] - gaps[1] * (ends[1] - ends[0]) / (gaps[1] - gaps[0])
            gap = np.log(max(self.beyond(float(np.exp(step))), 1e-300) / tail)
            if gap * gaps[1] < 0:
                ends[0], gaps[0] = ends[1], gaps[1]
            else:
                gaps[0] /= 2  # the Illinois rule, so that the far end moves too
            ends[1], gaps[1] = step, gap
        return float(np.exp(ends[1]))

    @cached_property
    def usual_reach(self) -> float:
        return self.reach(USUAL_TAIL)

    @property
    def typical_se(self) -> float:
        return float(np.exp(self.weights @ np.log(self.se)))


@dataclass(frozen=True)
class WidestEstimate(Estimate):
    """An estimate whose every interval is the widest of several. `se` is the typical one of the widest."""

    errors: tuple[Error, ...] = ()  # none when the difference is exact
    source: Source = "exact"
    by_side: dict[Side, list[Error]] = field(default_factory=dict)  # in place of `errors`, given a long tail

    def reach(self, tail: float, side: Side | None = None) -> float:
        """With None, on the wider side."""
        errors = self._errors_on(side)
        return max(
            (each.usual_reach if tail == USUAL_TAIL else each.reach(tail) for each in errors), default=0.0
        )

    def interval(self, tail: float) -> Interval:
        below = self.reach(tail, "below")
        above = self.reach(tail, "above") if self.by_side else below
        return Interval(self.difference - below, self.difference + above, 1 - 2 * tail)

    def p_above(self, bound: float) -> float:
        return self._beyond(self.difference - bound, "below")

    def p_below(self, bound: float) -> float:
        return self._beyond(bound - self.difference, "above")

    def _beyond(self, distance: float, side: Side) -> float:
        if not self.errors:
            return 0.5 if distance == 0 else float(distance < 0)
        chance = max(each.beyond(abs(distance)) for each in self._errors_on(side))
        return chance if distance >= 0 else 1 - chance

    def _errors_on(self, side: Side | None) -> Sequence[Error]:
        return self.by_side[side] if side and self.by_side else self.errors


def estimate_of(difference: float, noise: Noise) -> WidestEstimate:
    if noise.series_tail == noise.runs_tail == NO_TAIL:
        return widest_estimate(difference, errors_of(noise))
    by_side = {side: errors_of(noise, side=side) for side in get_args(Side)}
    widest = widest_estimate(difference, [*by_side["below"], *by_side["above"]])
    return replace(widest, by_side=by_side)


def widest_estimate(difference: float, errors: list[Error]) -> WidestEstimate:
    if not errors:
        return WidestEstimate(difference, 0.0, np.inf)
    widest = max(errors, key=lambda error: error.usual_reach)
    df = float(widest.weights @ widest.df)
    return WidestEstimate(difference, widest.typical_se, df, tuple(errors), widest.source)


def errors_of(
    noise: Noise, runs: int | None = None, periods: int | None = None, side: Side | None = None
) -> list[Error]:
    """For the data as they are or, in planning, for that many runs and real periods."""
    runs, periods = runs or noise.runs, periods or noise.periods
    more_runs, more_periods = runs / noise.runs, periods / noise.periods
    of_runs = Variance(noise.of_runs.value / more_runs, (noise.of_runs.df + 1) * more_runs - 1)
    of_runs = of_runs.times(noise.runs_tail.on(side))
    # More runs take some of their own noise out of each matched difference.
    of_period = noise.of_series.value - noise.within_periods * (1 / noise.runs - 1 / runs)
    df = periods - 1 if periods > 1 else (noise.of_series.df + 1) * more_runs - 1
    source: Source = "runs-vary-more" if noise.floored else "periods"
    errors = [
        _error(source, of_period * noise.series_tail.on(side) / periods, df, of_runs, one_spread=periods == 1)
    ]
    if found := noise.persistence:
        if periods != noise.periods:
            found = found.with_periods(periods)
        variances = found.variances * noise.persistence_tail.on(side) * of_period / noise.of_series.value
        errors.append(_error("persistence", variances, found.df, of_runs, found.weights))
    if history := noise.of_history:
        variance = history.value / more_periods * (1 + 1 / runs if noise.matched else 1)
        errors.append(
            _error("whole-runs", variance, (history.df + 1) * more_runs - 1, of_runs, one_spread=True)
        )
    if noise.real_events is not None or noise.simulated_events is not None:
        real = Variance(of_period / periods, df)
        if noise.real_events is not None:
            real = _of_few_events(noise.real_events * more_periods, periods)
        if noise.simulated_events is not None:
            of_runs = _of_few_events(noise.simulated_events * more_runs, noise.simulated_values * more_runs)
        errors.append(_error("few-events", real.value, real.df, of_runs))
    return [error for error in errors if error]


def _of_few_events(events: float, periods: float) -> Variance:
    """The variance whose interval reaches the exact Poisson bound: for no events, 3 / periods."""
    reach = (float(special.gammainccinv(events + 1, USUAL_TAIL)) - events) / periods
    df = FEW_EVENTS_DF + events
    return Variance((reach / upper_quantile(USUAL_TAIL, df)) ** 2, df)


def _error(
    source: Source,
    variance: ArrayLike,
    df: float,
    other: Variance = NONE,
    weights: ArrayLike = 1.0,
    *,
    one_spread: bool = False,
) -> Error | None:
    """The sum of two variances, on Satterthwaite's df unless both come from `one_spread`."""
    own = np.atleast_1d(np.asarray(variance, dtype=np.float64))
    total = own + other.value
    if not total.all():
        return None
    if one_spread:
        both = np.full(total.size, min(df, other.df) if other.value else df, dtype=np.float64)
    else:
        both = 1 / ((own / total) ** 2 / df + (other.value / total) ** 2 / other.df)
    return Error(source, np.atleast_1d(np.asarray(weights, dtype=np.float64)), np.sqrt(total), both)
