import pytest

from analysis.errors import InputError
from analysis.stats.comparison.criteria import Criteria
from analysis.stats.inputs.fitting import fit_distributions
from analysis.stats.power.design import Design
from analysis.stats.power.plan import plan_t_test


@pytest.mark.parametrize(
    ("attempt", "cause"),
    [
        (lambda: plan_t_test(Design(1), 1e308, power=0.9), "too large"),
        (lambda: Design(1, "welch", real_periods=10**400), "at most"),
        (lambda: Criteria(alpha=1e-300), "Alpha is too small"),
        (lambda: fit_distributions([1, 2, 3, 1, 2], ["poisson"], parameters={"mean": 1e15}), "too large"),
    ],
)
def test_numbers_past_what_floats_can_do_get_a_sentence(attempt, cause):
    with pytest.raises(InputError, match=cause):
        attempt()
