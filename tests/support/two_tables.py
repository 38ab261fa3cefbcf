"""Made-up output and observations, in the layouts that modellers have."""

import numpy as np
import pandas as pd

DAYS = pd.date_range("2026-03-02", periods=30)
HOURS = range(8, 14)


def daily(seed, wait=10.0, **columns):
    return pd.DataFrame({"date": DAYS, "wait": np.random.default_rng(seed).normal(wait, 1, 30), **columns})


def hourly(seed, profile=(4, 7, 10, 13, 16, 19)):
    """Busier hours have longer waits, so a plain mean of the hours is too low."""
    rng, size = np.random.default_rng(seed), len(DAYS) * len(HOURS)
    columns = {
        "date": DAYS.repeat(len(HOURS)),
        "hour": np.tile(HOURS, len(DAYS)),
        "passengers": rng.poisson(np.tile([50, 100, 150, 200, 250, 300], len(DAYS))),
        "avg_wait": np.tile(profile, len(DAYS)) + rng.normal(0, 1, size),
        "max_wait": rng.uniform(20, 40, size),
        "queue_length": rng.uniform(0, 9, size),
    }
    return pd.DataFrame(columns)


def log(seed):
    rng = np.random.default_rng(seed)
    size = rng.poisson(600)
    arrived = DAYS[0] + pd.to_timedelta(np.sort(rng.integers(0, 30 * 86_400, size)), unit="s")
    return pd.DataFrame({"patient_id": range(size), "arrived": arrived, "wait": rng.exponential(10, size)})


def runs_of(make, runs=4, column="replication", **options):
    frames = [make(100 + run, **options).assign(**{column: run}) for run in range(1, runs + 1)]
    return pd.concat(frames, ignore_index=True)


def written(folder, **frames):
    """The paths of CSV files named by the keywords."""
    for name, frame in frames.items():
        frame.to_csv(folder / f"{name}.csv", index=False)
    return [folder / f"{name}.csv" for name in frames]


def measure(result, name):
    return next(row for row in result.to_dict()["measures"] if row["name"] == name)
