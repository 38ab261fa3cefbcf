import numpy as np
import pytest

import simval
from analysis.checks.measure_rows import beyond_the_average


@pytest.mark.parametrize(("sd", "words"), [(20, "too widely spread"), (0.5, "too narrowly spread")])
def test_a_fault_of_spread_says_which_way(sd, words):
    rng = np.random.default_rng(1)
    real, model = rng.normal(100, 8, 200), rng.normal(100, sd, 400)
    result = simval.validate({"wait": model}, {"wait": real}, tolerance=2, scope="behaviour")
    assert beyond_the_average(result._result.measures[0]).startswith(words)
