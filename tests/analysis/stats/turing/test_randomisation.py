from itertools import combinations

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from analysis.stats.turing import randomisation
from analysis.stats.turing.randomisation import randomisation_test

scores = st.lists(st.integers(-40, 40), min_size=1, max_size=6)


@given(scores, scores)
def test_counting_agrees_with_listing_every_labelling(real, simulated):
    totals = np.array([sum(chosen) for chosen in combinations(real + simulated, len(simulated))])
    result = randomisation_test(np.array(real), np.array(simulated), seed=0)
    assert (result.p_value, result.resamples) == (np.mean(totals >= sum(simulated)), None)


def test_a_large_deck_with_one_expert_is_fishers_test():
    result = randomisation_test(np.repeat([5, -5], [20, 100]), np.repeat([5, -5], [70, 10]), seed=0)
    assert result.p_value == pytest.approx(stats.hypergeom.sf(69, 200, 90, 80), rel=1e-9, abs=0)


def test_sampling_is_close_to_counting_and_follows_the_seed(monkeypatch):
    rng = np.random.default_rng(1)
    real, simulated = rng.integers(-50, 50, 14), rng.integers(-40, 60, 9)
    counted = randomisation_test(real, simulated, seed=0).p_value
    monkeypatch.setattr(randomisation, "MOST_ADDITIONS", 0)
    sampled = randomisation_test(real, simulated, seed=3)
    assert sampled.p_value == pytest.approx(counted, abs=0.007)
    assert sampled == randomisation_test(real[::-1], simulated[::-1], seed=3)
    assert sampled != randomisation_test(real, simulated, seed=4)


def test_a_problem_too_large_to_count_is_sampled_and_never_gives_zero():
    result = randomisation_test(np.arange(100) * 7, 500 + np.arange(100) * 11, seed=0)
    assert result.p_value == 1 / (result.resamples + 1)
