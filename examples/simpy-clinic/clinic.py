"""A walk-in clinic in SimPy. Patients arrive at random over eight hours, and wait for a nurse."""

import random
from statistics import mean

import pandas as pd
import simpy

OPEN_MINUTES = 480
LONG_WAIT = 10


def simulate_day(patients, nurses, rng):
    """Each patient's wait, in minutes."""
    env = simpy.Environment()
    staff = simpy.Resource(env, capacity=nurses)
    waits = []

    def patient(arrives):
        yield env.timeout(arrives)
        with staff.request() as turn:
            yield turn
            waits.append(env.now - arrives)
            yield env.timeout(rng.gammavariate(4, 3))  # 12 minutes on average

    for _ in range(patients):
        env.process(patient(rng.uniform(0, OPEN_MINUTES)))
    env.run()
    return waits


def simulate(days, nurses=3, runs=10):
    """A row for each run and day. `days` gives each real day's date and number of patients."""
    rows = []
    for run in range(1, runs + 1):
        rng = random.Random(run)
        for date, patients in zip(days["date"], days["patients"], strict=True):
            waits = simulate_day(patients, nurses, rng)
            long_waits = sum(wait > LONG_WAIT for wait in waits)
            rows.append({"run": run, "date": date, "mean_wait": mean(waits), "long_waits": long_waits})
    return pd.DataFrame(rows)
