"""Whether groups of values (days, shifts, servers) may be pooled into one sample."""

import warnings
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike
from scipy import stats

from analysis.errors import InputError
from analysis.stats.holm import holm
from analysis.stats.samples import Floats, as_floats, is_constant, require_risk

FEWEST_IN_A_GROUP, MOST_GROUPS = 3, 400
# The k-sample Anderson-Darling p-value is read from a table that covers only this range.
TABLE_ENDS: dict[float, Literal["at most", "at least"]] = {0.001: "at most", 0.25: "at least"}


@dataclass(frozen=True)
class Group:
    name: str
    n: int
    mean: float
    sd: float
    five_numbers: tuple[float, ...]  # least, lower quartile, median, upper quartile, greatest


@dataclass(frozen=True)
class GroupTest:
    statistic: float
    p_value: float
    df: tuple[int, ...] = ()
    bound: Literal["at most", "at least"] | None = None  # where `p_value` is only a bound


@dataclass(frozen=True)
class Homogeneity:
    """`p_value` is the least of the tests' after Holm's adjustment."""

    verdict: Literal["different", "no-evidence", "untestable"]
    alpha: float
    groups: tuple[Group, ...]
    small_groups: tuple[str, ...]  # left out
    dropped: int  # rows with no value, no group, or in a small group
    anova: GroupTest | None = None
    kruskal_wallis: GroupTest | None = None
    anderson_darling: GroupTest | None = None
    p_value: float | None = None


def check_homogeneity(values: ArrayLike, groups: Sequence[object], *, alpha: float = 0.05) -> Homogeneity:
    """Tests whether groups may be pooled: ANOVA, Kruskal-Wallis and k-sample Anderson-Darling.

    Args:
        values: All the values.
        groups: The group of each.
        alpha: The risk of a false alarm.

    Returns:
        A `Homogeneity`: its `verdict` ("different", "no-evidence" or "untestable") and `p_value`.

    Example:
        >>> minutes = [3, 4, 5, 4, 3, 5, 9, 8, 10, 9, 11, 8]
        >>> simval.check_homogeneity(minutes, ["am"] * 6 + ["pm"] * 6).verdict
        'different'
    """
    require_risk(alpha, "alpha")
    numbers = as_floats(values, "values")
    members = _by_group(numbers, groups)
    kept = {name: sample for name, sample in members.items() if sample.size >= FEWEST_IN_A_GROUP}
    if len(kept) > MOST_GROUPS:
        raise InputError(f"There are {len(kept):,} groups. Group the values into at most {MOST_GROUPS}.")
    samples = list(kept.values())
    described = tuple(_described(name, sample) for name, sample in kept.items())
    small = tuple(name for name in members if name not in kept)
    dropped = numbers.size - sum(sample.size for sample in samples)
    if len(samples) < 2 or is_constant(np.concatenate(samples)):
        return Homogeneity("untestable", alpha, described, small, dropped)

    kruskal = stats.kruskal(*samples)
    tests = (
        _anova(samples),
        GroupTest(float(kruskal.statistic), float(kruskal.pvalue), (len(samples) - 1,)),
        _anderson_darling(samples),
    )
    p_value = min(holm([1.0 if test.bound == "at least" else test.p_value for test in tests if test]))
    verdict: Literal["different", "no-evidence"] = "different" if p_value <= alpha else "no-evidence"
    return Homogeneity(verdict, alpha, described, small, dropped, *tests, p_value)


def _by_group(numbers: Floats, groups: Sequence[object]) -> dict[str, Floats]:
    if len(groups) != numbers.size:
        raise InputError(f"There are {numbers.size:,} values but {len(groups):,} group names.")
    members = defaultdict(list)
    for value, group in zip(numbers.tolist(), groups, strict=True):
        is_named = group is not None and str(group).strip() not in ("", "nan", "<NA>")
        if is_named and value == value:
            members[str(group)].append(value)
    return {name: np.array(sample) for name, sample in members.items()}


def _described(name: str, sample: Floats) -> Group:
    five_numbers = tuple(np.quantile(sample, [0, 0.25, 0.5, 0.75, 1]).tolist())
    return Group(name, sample.size, float(sample.mean()), float(sample.std(ddof=1)), five_numbers)


def _anova(samples: list[Floats]) -> GroupTest | None:
    if all(is_constant(sample) for sample in samples):
        return None
    pooled = np.concatenate(samples)
    found = stats.f_oneway(*((sample - pooled.mean()) / np.ptp(pooled) for sample in samples))
    df = (len(samples) - 1, pooled.size - len(samples))
    return GroupTest(float(found.statistic), float(found.pvalue), df)


def _anderson_darling(samples: list[Floats]) -> GroupTest:
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "p-value (capped|floored)")
        # The default is mid-ranks. scipy 1.17 asks to be told so, and earlier ones cannot be.
        warnings.filterwarnings("ignore", "Parameter `variant`")
        found = stats.anderson_ksamp(samples)
    p_value = float(found.pvalue)
    return GroupTest(float(found.statistic), p_value, bound=TABLE_ENDS.get(p_value))
