"""A quick form of benchmarks/fit_error_rates.py."""

import numpy as np
import pytest

from benchmarks.fit_error_rates import DRAWS, rejection_rates


@pytest.mark.parametrize(("step", "samples"), [(0.0, 60), (0.5, 30)])
def test_true_families_are_rejected_about_as_often_as_promised(step, samples):
    rates = np.mean([rejection_rates(family, 90, step, samples, 99) for family in DRAWS], axis=0)
    margin = 3 * np.sqrt(0.05 * 0.95 / (samples * len(DRAWS)))
    assert rates == pytest.approx([0.05] * 4, abs=margin)
