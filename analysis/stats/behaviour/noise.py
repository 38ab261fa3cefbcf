"""Every source of chance in the difference of means, measured from the data."""

import math
from dataclasses import dataclass

import numpy as np
from scipy import special

from analysis.errors import InputError
from analysis.stats.behaviour.histories import FEWEST_HISTORIES, Variance, matched_history, unmatched_history
from analysis.stats.behaviour.persistence import (
    Persistence,
    lag_one,
    persistence_of,
    shared_persistence,
    without_weekday_pattern,
)
from analysis.stats.behaviour.sides import Sides
from analysis.stats.behaviour.skew import NO_TAIL, Tail, implied_skew, skew_of, tail_of
from analysis.stats.samples import RELATIVE_NOISE, Floats, is_constant

FEWEST_FOR_PERSISTENCE = 3
FEWEST_TO_DOUBT = 8
ENOUGH_TO_AVERAGE_OUT = 30
# Evidence this strong overrules a statement of independence.
CLEAR = 0.01
# Whole numbers whose squared departures from their mean add up to more than this are no longer few events.
MOST_FEW_EVENTS = 30
LONG_TAIL, MOST_FOR_SKEW = 1.0, 20_000
# A model whose variance is under this share of the real one does not show the real system's tail.
QUIET = 0.25
MOST_RUNS_FOR_CANCELLING = 50
# An error of twice a run's usual size has this many times its variance.
MOST_LIKE_A_RUN = 4


NONE = Variance(0.0, math.inf)


@dataclass(frozen=True)
class Noise:
    """The series is the real values or, when matched, the differences. None means that it does not apply."""

    runs: int
    periods: int
    matched: bool
    of_series: Variance  # of one period, and at least what the runs show
    floored: bool  # the runs' variation set it
    of_runs: Variance = NONE  # of the simulated mean, unmatched
    within_periods: float = 0.0  # between the runs of one matched period
    of_history: Variance | None = None  # of one whole history's mean, going by the runs
    own_levels: bool = False  # whole runs differ by clearly more than their periods' noise explains
    persistence: Persistence | None = None
    real_events: float | None = None  # the sum of squares of few whole numbers
    simulated_events: float | None = None
    simulated_values: int = 0
    series_tail: Tail = NO_TAIL
    runs_tail: Tail = NO_TAIL
    persistence_tail: Tail = NO_TAIL


def noise_of(sides: Sides, factor: float = 1.0) -> Noise:
    """Of simulated mean − `factor` × real mean. A percentage tolerance has a factor for each edge."""
    return _matched(sides, factor) if sides.matched else _unmatched(sides, factor)


def series_of(sides: Sides, factor: float = 1.0) -> Floats:
    return sides.mean_run - factor * sides.real if sides.matched else factor * sides.real


def carries_over(sides: Sides) -> bool:
    """Whether the data clearly show that one period leans on the one before."""
    series = series_of(sides)
    if series.size < FEWEST_TO_DOUBT or is_constant(series, sides.scale):
        return False
    return _clearly_persistent(without_weekday_pattern(series, sides.weekdays))


def is_skewed_without_runs(sides: Sides) -> bool:
    """Whether the interval rests on a few skewed values, with no other side to show their tail."""
    if sides.real_is_constant or sides.periods == 1:
        values = sides.values
    elif sides.runs_differ or not (sides.matched or is_constant(sides.values)):
        return False
    else:
        values = series_of(sides)
    if not 3 < values.size < ENOUGH_TO_AVERAGE_OUT or is_constant(values, sides.scale):
        return False
    return abs(skew_of(values)) > LONG_TAIL


def _matched(sides: Sides, factor: float) -> Noise:
    series, periods = series_of(sides, factor), sides.periods
    within = _within_periods(sides)
    least = within * (max(1.0, factor**2) + float(np.mean(1 / sides.runs_by_period)))
    if periods == 1:
        of_series = Variance(least, sides.runs - 1)
    else:
        of_series = Variance(max(_variance(series, sides.scale), least), periods - 1)
    floored = least > 0 and of_series.value == least
    history, own_levels = matched_history(sides, within, factor)
    errors = _at_the_edge(sides, factor)
    persistence = _persistence(errors, sides)
    if persistence and history:
        persistence = _less_what_cancels(persistence, errors, sides, history)
    # Between two sides that vary alike, the tails cancel. Against a quiet model, the real one is left.
    is_quiet = _variance(sides.mean_run, sides.scale) < QUIET * _variance(sides.real, sides.scale)
    tail = _real_tail(series, sides, least, -implied_skew(sides.real) if is_quiet else 0.0)
    return Noise(
        sides.runs,
        periods,
        matched=True,
        of_series=of_series,
        floored=floored,
        within_periods=within,
        of_history=history,
        own_levels=own_levels,
        persistence=persistence,
        real_events=_few_events(series_of(sides)) if _is_whole(sides.real) else None,
        series_tail=tail,
        persistence_tail=tail if is_quiet and tail != NO_TAIL and carries_over(sides) else NO_TAIL,
    )


def _at_the_edge(sides: Sides, factor: float) -> Floats:
    """The matched differences of a model that is at the edge of a percentage tolerance.

    Simulated − factor × real holds a share of every season and peak, which would pass for persistence.
    Scaling the model until its mean is at the edge leaves that out, where its error is in proportion.
    """
    series = series_of(sides, factor)
    if factor == 1 or min(sides.real.min(), sides.mean_run.min()) < 0 or not sides.simulated_mean:
        return series
    scaled = factor * (sides.mean_run * sides.real_mean / sides.simulated_mean - sides.real)
    return scaled if factor > 0 and scaled.var() < series.var() else series


def _less_what_cancels(found: Persistence, errors: Floats, sides: Sides, history: Variance) -> Persistence:
    """Errors can last for weeks and still cancel, as when a peak comes early. Whole runs show whether so.

    Their means then vary less than their persistence suggests. Only errors of a run's size get the credit.
    """
    whole = np.flatnonzero(sides.periods_by_run == sides.periods)[:MOST_RUNS_FOR_CANCELLING]
    if whole.size < FEWEST_HISTORIES:
        return found
    departures = sides.departures[whole]
    of_a_run = float(departures.var(axis=1).mean())
    if of_a_run <= (RELATIVE_NOISE * sides.scale) ** 2:
        return found
    suggested = shared_persistence(departures).typical_variance
    at_most = history.value * history.df / float(special.chdtri(history.df, 0.95))
    cancelling = float(np.clip(1 - at_most / suggested, 0, 0.999))
    like_a_run = min(1.0, MOST_LIKE_A_RUN * of_a_run / float(errors.var()))
    return found.widened(1 - cancelling * like_a_run)


def _real_tail(differences: Floats, sides: Sides, from_runs: float, implied: float) -> Tail:
    """Nothing is added where the runs, whose variance is `from_runs`, or the Poisson bound show the tail."""
    variance = _variance(differences, sides.scale)
    if variance <= 2 * from_runs or _are_few_events(sides.real):
        return NO_TAIL
    return tail_of(differences, implied, share=1 - 2 * from_runs / variance)


def _runs_tail(sides: Sides) -> Tail:
    """Unmatched runs that are fewer than the real periods, or that meet a single figure."""
    if not sides.runs_differ or 1 < sides.periods <= sides.runs or _are_few_events(sides.values):
        return NO_TAIL
    means = sides.zero_filled(sides.simulated).sum(axis=1) / sides.periods_by_run
    return NO_TAIL if is_constant(means, sides.scale) else tail_of(means, implied_skew(means))


def _within_periods(sides: Sides) -> float:
    """The variance between runs of the same period."""
    if not sides.runs_differ:
        return 0.0
    departures = sides.departures.ravel()
    return float(departures @ departures) / (sides.values.size - sides.periods)


def _unmatched(sides: Sides, factor: float) -> Noise:
    series, periods, values = series_of(sides, factor), sides.periods, sides.values
    simulated = _variance(values, sides.scale)
    real = _variance_of_days(series, sides)
    weekly = max(0.0, _variance(series, sides.scale) - real)  # the runs' variance holds this too
    least = 0.0 if sides.real_is_constant else simulated * max(1.0, factor**2) - weekly
    of_runs = _of_simulated_mean(sides, simulated, real)
    of_series = Variance(max(real, least), periods - 1 if periods > 1 else values.size - 1)
    runs_tail = _runs_tail(sides)
    # One real period is taken to vary as the runs do, so it has their tail.
    tail = _real_tail(-series, sides, simulated, -implied_skew(sides.real)) if periods > 1 else runs_tail
    persistence = _for_a_long_tail(_persistence(series, sides), values, least / real if real else 1.0)
    history, own_levels = unmatched_history(sides, factor)
    real_is_counts = periods > 1 and _is_whole(sides.real)
    simulated_events = None
    if values.size > 1 and simulated * values.size <= 2 * MOST_FEW_EVENTS and _is_whole(values):
        simulated_events = _few_events(values)
    if not (simulated or real or real_is_counts or simulated_events is not None or sides.is_echo):
        raise InputError(
            f"Every simulated value is {values[0]:g} and every real value is {sides.real[0]:g}, so there is "
            "no variation to test against. If the model is random, give each run its own seed."
        )
    return Noise(
        sides.runs,
        periods,
        matched=False,
        of_series=of_series,
        floored=least > real and periods > 1,
        of_runs=of_runs,
        of_history=history,
        own_levels=own_levels,
        persistence=persistence,
        real_events=_few_events(sides.real) if real_is_counts else None,
        simulated_events=simulated_events,
        simulated_values=values.size,
        series_tail=tail,
        runs_tail=runs_tail,
        persistence_tail=tail if tail != NO_TAIL and carries_over(sides) else NO_TAIL,
    )


def _of_simulated_mean(sides: Sides, simulated: float, real: float) -> Variance:
    values = sides.values
    if values.size == 1:
        return Variance(real, sides.periods - 1)  # one run may be as far from its mean as a real period is
    if_independent = Variance(simulated / values.size, values.size - 1)
    if not simulated or sides.runs == values.size:
        return if_independent
    if sides.runs_differ:
        # Periods inside one run are not independent, so only whole runs count.
        totals = sides.zero_filled(sides.simulated - sides.simulated_mean).sum(axis=1)
        between = float(totals @ totals) / values.size**2 * sides.runs / (sides.runs - 1)
        if sides.runs < FEWEST_HISTORIES:
            between = max(between, if_independent.value)
        return Variance(between, sides.runs - 1)
    run = sides.mean_run
    variance = _variance(run, sides.scale) / run.size
    in_doubt = sides.runs_consecutive and run.size >= FEWEST_FOR_PERSISTENCE
    if in_doubt and (not sides.independent or _clearly_persistent(run)):
        found = persistence_of(run)
        variance = max(variance, float(found.weights @ found.variances))
    return Variance(variance, run.size - 1)


def _persistence(series: Floats, sides: Sides) -> Persistence | None:
    if not sides.consecutive or series.size < FEWEST_FOR_PERSISTENCE or is_constant(series, sides.scale):
        return None
    if sides.independent and not carries_over(sides):
        return None
    return persistence_of(without_weekday_pattern(series, sides.weekdays))


def _for_a_long_tail(found: Persistence | None, values: Floats, shortfall: float) -> Persistence | None:
    """A quiet spell of a skewed system is both low and steady. The runs show how much more it can vary."""
    if found is None or shortfall <= 1 or abs(skew_of(values[:MOST_FOR_SKEW])) < LONG_TAIL:
        return found
    return found.widened(shortfall)


def _clearly_persistent(series: Floats) -> bool:
    size = series.size
    p_value = float(special.ndtr(-(lag_one(series) + 1 / size) * math.sqrt(size)))
    return size >= FEWEST_TO_DOUBT and p_value <= CLEAR


def _variance_of_days(series: Floats, sides: Sides) -> float:
    """A weekly rhythm cancels out of the mean of whole weeks. What odd days leave of it still counts."""
    rest = without_weekday_pattern(series, sides.weekdays)
    if rest is series or sides.weekdays is None:
        return _variance(series, sides.scale)
    by_day = [series[sides.weekdays == day].mean() for day in np.unique(sides.weekdays)]
    imbalance = float(series.mean() - np.mean(by_day))
    return float(rest.var(ddof=1)) + series.size * imbalance**2


def _variance(values: Floats, scale: float) -> float:
    return 0.0 if values.size < 2 or is_constant(values, scale) else float(values.var(ddof=1))


def _is_whole(values: Floats) -> bool:
    return bool((values == np.round(values)).all())


def _are_few_events(values: Floats) -> bool:
    return values.size > 1 and _few_events(values) is not None and _is_whole(values)


def _few_events(values: Floats) -> float | None:
    squares = float(values.var()) * values.size
    return squares if squares <= MOST_FEW_EVENTS else None
