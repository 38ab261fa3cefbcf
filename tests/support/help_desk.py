"""A made-up help desk, hour by hour. Its model has runs, and other names for every column."""

import csv
import io
import random
from datetime import date, timedelta

HOURS = range(8, 16)
REAL_COLUMNS = ("date", "hour", "calls_answered", "avg_wait_min", "max_wait_min")
MODEL_COLUMNS = ("replication", "sim_date", "hour_of_day", "n_served", "mean_queue_time", "longest_wait")


def hourly_rows(seed, days=90, wait=4.0):
    """The date, the hour, the calls, their mean wait and the longest."""
    rng, rows = random.Random(seed), []
    for day in range(days):
        for hour in HOURS:
            calls = rng.randint(20, 30) + (20 if hour in (10, 11) else 0)
            mean = wait * calls / 30 * rng.uniform(0.7, 1.3)
            when = (date(2026, 1, 5) + timedelta(day)).isoformat()
            rows.append([when, hour, calls, round(mean, 2), round(mean * rng.uniform(2, 3), 2)])
    return rows


def as_csv(header, rows):
    text = io.StringIO()
    csv.writer(text).writerows([header, *rows])
    return text.getvalue().encode()


def real_file(**options):
    return as_csv(REAL_COLUMNS, hourly_rows(0, **options))


def model_file(runs=5, first_seed=1, **options):
    rows = [[run + 1, *row] for run in range(runs) for row in hourly_rows(first_seed + run, **options)]
    return as_csv(MODEL_COLUMNS, rows)


def run_files(runs=3, first_seed=1, **options):
    """By name, with no column for the run."""
    return {
        f"run{run + 1}.csv": as_csv(MODEL_COLUMNS[1:], hourly_rows(first_seed + run, **options))
        for run in range(runs)
    }
