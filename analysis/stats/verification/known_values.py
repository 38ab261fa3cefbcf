"""Runs against values known without error: from theory, or as the inputs were specified."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Literal

from numpy.typing import ArrayLike

from analysis.editions import EDITION, FIRST_EDITION
from analysis.errors import InputError
from analysis.stats.comparison.assumptions import check_assumptions
from analysis.stats.comparison.basis import single_value_basis
from analysis.stats.comparison.criteria import Criteria, rule
from analysis.stats.comparison.estimate import Interval
from analysis.stats.comparison.sample import Sample, read_sample
from analysis.stats.comparison.unseen import is_all_zero, unseen_rate
from analysis.stats.power.settlement import settle
from analysis.stats.samples import require_risk
from analysis.stats.tolerance import Tolerance, count_far_out
from analysis.stats.verification.columns import FEWEST_TO_TRUST_A_CONSTANT, complete_rows

Verdict = Literal["agrees", "disagrees", "inconclusive"]
KnownFrom = Literal["theory", "inputs", "littles-law"]
Tolerances = Tolerance | Mapping[str, Tolerance] | None

MOST_VALUES = 50
FROM_COMPARISON: dict[str, Verdict] = {
    "adequate": "agrees",
    "inadequate": "disagrees",
    "inconclusive": "inconclusive",
}


@dataclass(frozen=True)
class KnownValue:
    name: str
    verdict: Verdict
    expected: float
    mean: float
    n: int
    dropped: int
    tolerance: Tolerance | None  # in the value's own unit
    # The rest are None or False when the runs do not vary.
    interval: Interval | None = None  # of mean minus expected: the one that the verdict rests on
    p_value: float | None = None  # against no difference at all
    more_runs: int | None = None  # likely to settle an inconclusive result
    autocorrelated: bool = False
    not_normal: bool = False


@dataclass(frozen=True)
class Agreement:
    """Agrees when every value does. Each of k values is failed at alpha / k."""

    verdict: Verdict
    source: KnownFrom
    alpha: float
    beta: float
    values: tuple[KnownValue, ...]
    runs_far_out: int = 0  # Little's law: runs whose own gap is at least twice the tolerance


def check_analytic_values(
    outputs: Mapping[str, ArrayLike],
    theory: Mapping[str, float],
    tolerance: Tolerances = None,
    *,
    alpha: float = 0.05,
    beta: float = 0.05,
) -> Agreement:
    """Compares each output with the value of the same name from theory.

    Args:
        outputs: By name, one value for each run.
        theory: The exact values by name, as from `queue_values`.
        tolerance: One tolerance for all, or one for each name. Without it nothing can be shown to agree.
        alpha: The risk of failing a valid model.
        beta: The risk of passing an invalid model.

    Returns:
        An `Agreement`: its `verdict` ("agrees", "disagrees" or "inconclusive"), and the figures in `values`.

    Example:
        >>> theory, runs = simval.queue_values(0.5, 1), {"mean_wait": [0.97, 1.04, 1.01, 0.95]}
        >>> simval.check_analytic_values(runs, theory, simval.Tolerance.within(10, percent=True)).verdict
        'agrees'
    """
    return _agreement("theory", outputs, theory, tolerance, alpha, beta)


def check_inputs_echoed(
    observed: Mapping[str, ArrayLike],
    specified: Mapping[str, float],
    tolerance: Tolerances = None,
    *,
    alpha: float = 0.05,
    beta: float = 0.05,
    edition: int = EDITION,
) -> Agreement:
    """Compares each input, as the runs report it, with the value that it was meant to have.

    Args:
        observed: By name, one value for each run.
        specified: The intended values, by name.
        tolerance: One tolerance for all, or one for each name. Without it nothing can be shown to agree.
        alpha: The risk of failing a valid model.
        beta: The risk of passing an invalid model.
        edition: Leave this out. It lets a stored result be repeated by the method that made it.

    Returns:
        An `Agreement`: its `verdict` ("agrees", "disagrees" or "inconclusive"), and the figures in `values`.

    Example:
        >>> result = simval.check_inputs_echoed({"service": [0.24, 0.26, 0.25]}, {"service": 4})
        >>> result.verdict
        'disagrees'
    """
    return _agreement("inputs", observed, specified, tolerance, alpha, beta, edition)


def check_littles_law(
    mean_in_system: ArrayLike,
    arrival_rate: ArrayLike,
    mean_time_in_system: ArrayLike,
    tolerance: Tolerance,
    *,
    alpha: float = 0.05,
    beta: float = 0.05,
) -> Agreement:
    """Tests L = λW, run by run.

    Args:
        mean_in_system: L, for each run.
        arrival_rate: λ, for each run.
        mean_time_in_system: W, for each run.
        tolerance: It is needed, since those present when a run ends leave a small gap.
        alpha: The risk of failing a valid model.
        beta: The risk of passing an invalid model.

    Returns:
        An `Agreement`: its `verdict` ("agrees", "disagrees" or "inconclusive"), and the figures in `values`.

    Example:
        >>> tenth = simval.Tolerance.within(10, percent=True)
        >>> simval.check_littles_law([1.0, 1.1, 0.9], [0.5, 0.52, 0.49], [2.0, 2.1, 1.85], tenth).verdict
        'agrees'
    """
    table = complete_rows(
        {
            "numbers in system": mean_in_system,
            "arrival rates": arrival_rate,
            "times in system": mean_time_in_system,
        }
    )
    number, rate, time = table.values
    expected = float((rate * time).mean())
    # Shifting each run's gap by the mean of λW makes a paired test into one against a known value.
    shifted = [*(number - rate * time + expected), *[math.nan] * table.dropped]
    name = "mean_in_system"
    result = _agreement("littles-law", {name: shifted}, {name: expected}, tolerance, alpha, beta)
    return replace(result, runs_far_out=count_far_out(number - rate * time, tolerance.in_units(expected)))


def _agreement(
    source: KnownFrom,
    outputs: Mapping[str, ArrayLike],
    expected: Mapping[str, float],
    tolerances: Tolerances,
    alpha: float,
    beta: float,
    edition: int = EDITION,
) -> Agreement:
    require_risk(alpha, "alpha")
    if not 1 <= len(outputs) <= MOST_VALUES:
        raise InputError(f"Give from 1 to {MOST_VALUES} outputs to check, not {len(outputs)}.")
    values = []
    for name, runs in outputs.items():
        if name not in expected:
            raise InputError(
                f"There is no known value for {name}, only for {', '.join(expected) or 'nothing'}."
            )
        if not math.isfinite(expected[name]):
            raise InputError(f"The known value of {name} must be a finite number, not {expected[name]}.")
        tolerance = tolerances.get(name) if isinstance(tolerances, Mapping) else tolerances
        if tolerance and tolerance.percent and expected[name] == 0:
            raise InputError(
                f"The known value of {name} is 0, so give its tolerance in its unit, not per cent."
            )
        criteria = Criteria(tolerance and tolerance.in_units(expected[name]), alpha / len(outputs), beta)
        sample = read_sample(runs, f"values of {name}")
        if sample.sd:
            values.append(_varying(name, sample, expected[name], criteria))
        else:
            verdict = _constant_verdict(source, sample, expected[name], criteria.tolerance)
            if edition > FIRST_EDITION and _may_be_unseen(sample, expected[name], criteria):
                verdict = "inconclusive" if verdict == "disagrees" else verdict
            values.append(
                KnownValue(
                    name, verdict, expected[name], sample.mean, sample.n, sample.dropped, criteria.tolerance
                )
            )
    verdicts = {value.verdict for value in values}
    worst_first: tuple[Verdict, ...] = ("disagrees", "inconclusive", "agrees")
    return Agreement(next(v for v in worst_first if v in verdicts), source, alpha, beta, tuple(values))


def _varying(name: str, sample: Sample, expected: float, criteria: Criteria) -> KnownValue:
    basis = single_value_basis(sample.values, expected, "one-sample")
    ruling, estimate, assumptions = (
        rule(basis, criteria),
        basis.estimate,
        check_assumptions(sample, "simulated"),
    )
    more_runs = None
    if ruling.verdict == "inconclusive":
        more_runs = settle(
            basis.design, sample.n, estimate.difference, ruling.tolerance, criteria.alpha, criteria.beta
        ).more_runs
    ranged = ruling.range_test
    return KnownValue(
        name=name,
        verdict=FROM_COMPARISON[ruling.verdict],
        expected=expected,
        mean=sample.mean,
        n=sample.n,
        dropped=sample.dropped,
        tolerance=ruling.tolerance,
        interval=ranged.deciding_interval if ranged else estimate.interval(criteria.alpha / 2),
        p_value=ruling.t_test.p_value,
        more_runs=more_runs,
        autocorrelated=assumptions.autocorrelated,
        not_normal=assumptions.not_normal,
    )


def _may_be_unseen(sample: Sample, expected: float, criteria: Criteria) -> bool:
    """Whether runs that are all 0 could be counts of an event as rare as it was meant to be."""
    return is_all_zero(sample) and 0 < expected <= unseen_rate(sample.n, criteria.alpha)


def _constant_verdict(
    source: KnownFrom, sample: Sample, expected: float, tolerance: Tolerance | None
) -> Verdict:
    if sample.n < FEWEST_TO_TRUST_A_CONSTANT:
        return "inconclusive"
    if math.isclose(sample.mean, expected, rel_tol=1e-9):
        return "agrees"
    if source == "theory":  # a random output that never varies is a rare event unseen, or one seed reused
        return "inconclusive"
    return "agrees" if tolerance and tolerance.holds(sample.mean - expected) else "disagrees"
