"""Two small models of a day's departures. In both, flights become ready and then queue for one runway."""

from dataclasses import dataclass

import numpy as np

from demo_data.days import ON_TIME, Day

RUNWAY_MINUTES = 1.5  # assumed: 40 departures an hour
RUNWAY_SHAPE = 4  # of the revised model's gamma runway times


@dataclass(frozen=True)
class Run:
    """Minutes after midnight, for each scheduled flight; NaN for a cancelled one."""

    scheduled: np.ndarray
    ready: np.ndarray
    start: np.ndarray
    end: np.ndarray

    @property
    def delays(self) -> np.ndarray:
        return np.round(self.start - self.scheduled)

    @property
    def mean_wait(self) -> float:
        return float(np.nanmean(self.start - self.ready))


def runway_starts(ready: np.ndarray, service: np.ndarray) -> np.ndarray:
    """First come, first served."""
    starts, free = np.full(len(ready), np.nan), -np.inf
    for flight in np.argsort(ready, kind="stable"):
        if not np.isnan(ready[flight]):
            starts[flight] = max(ready[flight], free)
            free = starts[flight] + service[flight]
    return starts


def runway_times(rng: np.random.Generator, flights: int) -> np.ndarray:
    return rng.gamma(RUNWAY_SHAPE, RUNWAY_MINUTES / RUNWAY_SHAPE, flights)


def naive(scheduled: np.ndarray, rng: np.random.Generator) -> Run:
    """Round-number guesses: 2% cancelled, and ready an exponential 10 minutes late."""
    flights = len(scheduled)
    ready = scheduled + rng.exponential(10, flights)
    ready[rng.random(flights) < 0.02] = np.nan
    return _queued(scheduled, ready, rng.exponential(RUNWAY_MINUTES, flights))


@dataclass(frozen=True)
class Conditions:
    """How good or bad one calibration day was."""

    month: int
    cancelled: float  # share of flights
    late: float  # share of those that flew
    excess: float  # their mean minutes beyond ON_TIME


class Revised:
    """Each run borrows the conditions of a random calibration day of the same month."""

    def __init__(self, days: list[Day], rng: np.random.Generator) -> None:
        self.conditions = [_conditions(day) for day in days]
        delays = np.concatenate([day.delays for day in days])
        hours = np.concatenate([day.scheduled // 60 for day in days]).astype(int)
        flown = ~np.isnan(delays)
        late_share = np.bincount(hours, delays > ON_TIME, 24) / np.bincount(hours, flown, 24).clip(1)
        self.hour_effect = late_share / np.mean(delays[flown] > ON_TIME)
        self.punctual_delays = delays[delays <= ON_TIME]
        self.relative_excess = np.concatenate(
            [_excess(day) / each.excess for day, each in zip(days, self.conditions, strict=True)]
        )
        # Recorded delays already include queueing, so flights are made ready that much sooner.
        self.usual_wait = 0.0
        self.usual_wait = float(np.mean([self.run(d.scheduled, d.date.month, rng).mean_wait for d in days]))

    def run(self, scheduled: np.ndarray, month: int, rng: np.random.Generator) -> Run:
        candidates = [each for each in self.conditions if each.month == month]
        today, flights = candidates[rng.integers(len(candidates))], len(scheduled)
        late = rng.random(flights) < today.late * self.hour_effect[(scheduled // 60).astype(int)]
        long_delays = ON_TIME + today.excess * rng.choice(self.relative_excess, flights)
        delays = np.where(late, long_delays, rng.choice(self.punctual_delays, flights))
        ready = scheduled + delays + rng.uniform(-0.5, 0.5, flights) - self.usual_wait
        ready[rng.random(flights) < today.cancelled] = np.nan
        return _queued(scheduled, ready, runway_times(rng, flights))


def _conditions(day: Day) -> Conditions:
    flown, excess = ~np.isnan(day.delays), _excess(day)
    mean_excess = excess.mean() if len(excess) else 1.0
    return Conditions(day.date.month, 1 - flown.mean(), len(excess) / flown.sum(), mean_excess)


def _excess(day: Day) -> np.ndarray:
    return day.delays[day.delays > ON_TIME] - ON_TIME


def _queued(scheduled: np.ndarray, ready: np.ndarray, service: np.ndarray) -> Run:
    starts = runway_starts(ready, service)
    return Run(scheduled, ready, starts, starts + service)
