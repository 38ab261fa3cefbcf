"""Writes observed.csv. The "real" clinic is made up: its consultations are lognormal, unlike the model's."""

from pathlib import Path

import numpy as np
import pandas as pd

rng = np.random.default_rng(1)
rows = []
for date in pd.date_range("2026-01-05", periods=84):
    patients = rng.poisson(60 if date.weekday() >= 5 else 80)
    free_at, waits = np.zeros(3), []
    for arrives in np.sort(rng.uniform(0, 480, patients)):
        nurse = free_at.argmin()
        waits.append(max(0, free_at[nurse] - arrives))
        free_at[nurse] = arrives + waits[-1] + rng.lognormal(2.37, 0.47)
    rows.append((date.date(), patients, round(np.mean(waits), 1), sum(wait > 10 for wait in waits)))
observed = pd.DataFrame(rows, columns=["date", "patients", "mean_wait", "long_waits"])
observed.to_csv(Path(__file__).with_name("observed.csv"), index=False)
