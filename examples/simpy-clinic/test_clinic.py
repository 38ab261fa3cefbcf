"""The model's own tests: `pip install simpy pytest`, then `pytest` in this folder."""

from pathlib import Path

import pandas as pd
from clinic import simulate

import simval

OBSERVED = pd.read_csv(Path(__file__).with_name("observed.csv"))
# The largest errors that would not change how many nurses are rostered.
TOLERANCE = {"mean_wait": 1.5, "long_waits": 4}


def test_the_model_matches_the_clinic():
    simval.validate(simulate(OBSERVED), OBSERVED, tolerance=TOLERANCE).assert_adequate()


def test_a_model_that_is_a_nurse_short_would_be_caught():
    result = simval.validate(simulate(OBSERVED, nurses=2, runs=3), OBSERVED, tolerance=TOLERANCE)
    assert result.verdict == "inadequate"
