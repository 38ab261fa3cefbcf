"""A small made-up study that most tests stand on."""

import random
from datetime import date, timedelta

STUDY_FILE = """
name = "Walk-in clinic"
purpose = "Choose the number of nurses for winter"

[[measures]]
column = "mean_wait"
label = "Average wait"
unit = "min"
decimals = 1
tolerance = 1.0

[[measures]]
column = "patients"
label = "Patients seen"
decimals = 0
tolerance = 10

[[breakdowns]]
key = "arrivals"
label = "Arrivals"
decimals = 0
axis_label = "Part of the day"
by = "columns"
columns = {{ Morning = "morning", Afternoon = "afternoon" }}

[real]
file = "{real}"
use = "validation"
period = "day"

[[versions]]
name = "v1"
file = "{simulated}"
period = "day"
paired = {paired}
"""


def days_csv(seed, mean_wait, days=40):
    rng = random.Random(seed)
    lines = ["day,mean_wait,patients,morning,afternoon"]
    for offset in range(days):
        morning, afternoon = rng.randint(40, 70), rng.randint(30, 60)
        wait = rng.gauss(mean_wait, 2)
        lines.append(
            f"{date(2025, 3, 1) + timedelta(offset)},{wait:.4f},{morning + afternoon},{morning},{afternoon}"
        )
    return "\n".join(lines) + "\n"


def write_clinic(folder, *, simulated_wait=12.0, days=40, paired=False, swapped=False):
    """The study file's path. Real waits average 12 minutes."""
    folder.mkdir(exist_ok=True)
    (folder / "observed.csv").write_text(days_csv(1, 12.0, days))
    (folder / "runs.csv").write_text(days_csv(2, simulated_wait, days))
    real, simulated = ("runs.csv", "observed.csv") if swapped else ("observed.csv", "runs.csv")
    path = folder / "study.toml"
    path.write_text(STUDY_FILE.format(real=real, simulated=simulated, paired=str(paired).lower()))
    return path
