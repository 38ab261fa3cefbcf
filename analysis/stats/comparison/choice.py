"""Choosing the method from the data."""

from dataclasses import dataclass, replace
from typing import Literal

from numpy.typing import ArrayLike

from analysis.errors import InputError
from analysis.stats.comparison import methods
from analysis.stats.comparison.basis import single_value_basis
from analysis.stats.comparison.criteria import Criteria
from analysis.stats.comparison.pairing import Keys, join_periods
from analysis.stats.comparison.result import Comparison, complete
from analysis.stats.comparison.sample import read_sample
from analysis.stats.power.design import Method

REASONS: dict[Method, str] = {
    "one-sample": "The real value is a known constant, so only the model's runs vary.",
    "one-period": "The real value is one observed period, so the test allows for its variation too.",
    "welch": "There are several real periods, independent of the runs, so both sides' variation counts.",
    "paired": "Each run was driven by one real period's recorded inputs, so it is compared with that period.",
}


@dataclass(frozen=True)
class Choice:
    method: Method | Literal["side-by-side"]
    reason: str


def choose_method(
    simulated: ArrayLike,
    real: ArrayLike,
    *,
    paired: bool = False,
    real_is_constant: bool = False,
    simulated_keys: Keys | None = None,
    real_keys: Keys | None = None,
) -> Choice:
    """Chooses the textbook method that suits the data, and says why.

    Args:
        simulated: One value for each run. Blanks are left out.
        real: The real values: a list, even when it holds one.
        paired: The runs were driven by the real periods' inputs. Keys that happen to match do not show that.
        real_is_constant: A lone real value is known exactly.
        simulated_keys: The period of each simulated value.
        real_keys: The period of each real value.

    Returns:
        A `Choice`, with its `method` and `reason`.

    Example:
        >>> simval.choose_method([5, 7, 6, 6], [4, 6, 5]).method
        'welch'
    """
    runs, periods = read_sample(simulated, "simulated values", 1), read_sample(real, "real values", 1)
    method: Method
    if paired:
        method, single = "paired", join_periods(simulated, real, simulated_keys, real_keys).real.size == 1
    elif periods.n > 1:
        method, single = "welch", False
    elif real_is_constant:
        method, single = "one-sample", False
    else:
        method, single = "one-period", runs.n == 1
    if single:
        return Choice("side-by-side", "There is one run of one real period, so no test is possible.")
    return Choice(method, REASONS[method])


def compare_by(
    method: Method,
    simulated: ArrayLike,
    real: ArrayLike,
    criteria: Criteria = methods.NO_TOLERANCE,
    *,
    simulated_keys: Keys | None = None,
    real_keys: Keys | None = None,
) -> Comparison:
    """Runs the named method, whether it was chosen or overridden. Only `paired` reads the keys.

    Args:
        method: "one-sample", "one-period", "welch" or "paired".
        simulated: One value for each run. Blanks are left out.
        real: The real values: a list, even when it holds one.
        criteria: The tolerance and the two risks. Without a tolerance the model cannot pass.
        simulated_keys: The period of each simulated value.
        real_keys: The period of each real value.

    Returns:
        A `Comparison`: its `verdict` ("adequate", "inadequate" or "inconclusive"), `difference` (simulated
        minus real), `interval` and `t_test`.

    Example:
        >>> simval.compare_by("one-sample", [5, 7, 6, 6], [5]).difference
        1.0
    """
    if method == "paired":
        return methods.compare_paired(
            simulated, real, criteria, simulated_keys=simulated_keys, real_keys=real_keys
        )
    if method == "welch":
        return methods.compare_welch(simulated, real, criteria)
    if method not in REASONS:
        raise InputError(f"The method must be one of {', '.join(REASONS)}, not {method!r}.")
    periods = read_sample(real, "real values", 1)
    if periods.n > 1:
        raise InputError(
            f"The {method} method takes one real value, and there are {periods.n:,}. "
            "Use Welch's or the paired method, which allow for how the real periods vary."
        )
    basis = single_value_basis(simulated, periods.mean, method, criteria.unseen_risk)
    return complete(replace(basis, real=periods), criteria)
