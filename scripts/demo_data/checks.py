"""Rows for the demo's other checks: input fit, sensitivity, verification and the accuracy line."""

from collections.abc import Iterator

import numpy as np

from demo_data.days import ON_TIME, Day, figures
from demo_data.models import RUNWAY_MINUTES, RUNWAY_SHAPE, Revised, Run, runway_starts, runway_times

Rows = Iterator[dict[str, object]]


def late_flights(days: list[Day], rng: np.random.Generator, size: int = 300) -> Rows:
    """A random sample of real late flights, in order of scheduled time."""
    flights = [
        (day.date, scheduled, delay)
        for day in days
        for scheduled, delay in zip(day.scheduled, day.delays, strict=True)
        if delay > ON_TIME
    ]
    for chosen in sorted(rng.choice(len(flights), size, replace=False)):
        date, scheduled, delay = flights[chosen]
        part = "morning" if scheduled < 12 * 60 else "afternoon" if scheduled < 17 * 60 else "evening"
        yield {"date": date.isoformat(), "part_of_day": part, "excess_delay": int(delay - ON_TIME)}


def traffic_runs(model: Revised, day: Day, rng: np.random.Generator, replications: int = 40) -> Rows:
    """One day's schedule, with flights dropped or repeated at random."""
    for traffic in (70, 100, 130):
        for replication in range(1, replications + 1):
            flights = round(len(day.scheduled) * traffic / 100)
            scheduled = np.sort(np.resize(rng.permutation(day.scheduled), flights))
            run = model.run(scheduled, day.date.month, rng)
            setting = {"traffic": traffic, "replication": replication}
            yield {**setting, **figures(scheduled, run.delays), "runway_wait": f"{run.mean_wait:.3f}"}


def trace(run: Run, events: int = 60) -> Rows:
    """The runway's state after each of the day's first events."""
    times = np.unique(np.concatenate([run.ready, run.end]))[:events]
    for time in times:
        yield {
            "clock": f"{time:.4f}",
            "event": "ready" if time in run.ready else "take-off",
            "in_system": _inside(run.ready, run.end, time),
            "busy": _inside(run.start, run.end, time),
        }


def contents(run: Run) -> Rows:
    """How many flights are in each part of the model, and how many have entered it, every 15 minutes."""
    components = {"Runway queue": (run.ready, run.start), "Runway": (run.start, run.end)}
    for clock in range(5 * 60, int(np.nanmax(run.end)) + 16, 15):
        for component, (entered, left) in components.items():
            current, total = _inside(entered, left, clock), int((entered <= clock).sum())
            yield {"clock": clock, "component": component, "current": current, "total": total}


def queue_runs(rng: np.random.Generator, flights: int = 20_000, warm_up: int = 1000) -> Rows:
    """The runway under Poisson arrivals, beside the Pollaczek-Khinchine mean wait for an M/G/1 queue."""
    for utilisation in (0.3, 0.4, 0.5, 0.6, 0.7, 0.8):
        exact = utilisation * RUNWAY_MINUTES * (1 + 1 / RUNWAY_SHAPE) / (2 * (1 - utilisation))
        for replication in range(1, 9):
            ready = rng.exponential(RUNWAY_MINUTES / utilisation, warm_up + flights).cumsum()
            waits = runway_starts(ready, runway_times(rng, len(ready))) - ready
            yield {
                "utilisation": utilisation,
                "replication": replication,
                "simulated_wait": f"{waits[warm_up:].mean():.5f}",
                "exact_wait": f"{exact:.5f}",
            }


def queue_starts(rng: np.random.Generator, runs: int = 200, flights: int = 400) -> Rows:
    """Each of the first flights' wait, averaged over runs that start empty at a utilisation of 0.8."""
    waits = []
    for _ in range(runs):
        ready = rng.exponential(RUNWAY_MINUTES / 0.8, flights).cumsum()
        waits.append(runway_starts(ready, runway_times(rng, flights)) - ready)
    for flight, wait in enumerate(np.mean(waits, axis=0), start=1):
        yield {"flight": flight, "mean_wait": f"{wait:.3f}"}


def _inside(entered: np.ndarray, left: np.ndarray, time: float) -> int:
    return int(((entered <= time) & (time < left)).sum())
