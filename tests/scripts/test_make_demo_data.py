import subprocess
import sys
from pathlib import Path

import numpy as np
import pandas as pd

SCRIPT = Path(__file__).parents[2] / "scripts/make_demo_data.py"


def demo_files(folder, flights):
    folder.mkdir()
    flights.to_csv(folder / "flights.csv.zip", index=False)
    subprocess.run([sys.executable, SCRIPT, folder, "--output", folder], check=True, capture_output=True)
    return {path.name: path.read_bytes() for path in folder.glob("*.csv")}


def test_held_back_delays_reach_no_other_file_and_the_rest_repeats_exactly(tmp_path):
    rng = np.random.default_rng(0)
    dates = pd.date_range("2013-05-10", "2013-05-18").repeat(200)
    flights = pd.DataFrame({"year": dates.year, "month": dates.month, "day": dates.day}).assign(
        origin="LGA",
        carrier="XX",
        flight=range(len(dates)),
        hour=rng.integers(6, 22, len(dates)),
        minute=rng.integers(0, 60, len(dates)),
        dep_delay=rng.integers(-10, 60, len(dates)),
    )
    before = demo_files(tmp_path / "before", flights)
    flights.loc[dates.day_of_year % 3 == 0, "dep_delay"] += 30
    after = demo_files(tmp_path / "after", flights)
    assert [name for name in before if before[name] != after[name]] == ["real_held_back.csv"]
