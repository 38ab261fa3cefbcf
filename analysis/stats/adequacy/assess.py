"""Test a model against a reference, row by row. NaN or None is a blank."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Literal, get_args

import numpy as np
from numpy.typing import ArrayLike

from analysis.editions import EDITION, FIRST_EDITION
from analysis.errors import InputError
from analysis.stats.adequacy.accuracy_line import AccuracyLine, accuracy_line
from analysis.stats.adequacy.kleijnen import Kleijnen, kleijnen_test, logs_of, sums_and_differences
from analysis.stats.adequacy.metrics import ErrorMetrics, error_metrics
from analysis.stats.adequacy.observations import (
    Codes,
    inferred_observations,
    mean_of_each,
    named_observations,
)
from analysis.stats.adequacy.rows import FEWEST_ROWS, read_rows
from analysis.stats.adequacy.tolerance_rule import ToleranceRule, settle_rule, tolerance_rule
from analysis.stats.comparison.range_test import Verdict
from analysis.stats.holm import holm
from analysis.stats.power.settlement import Settlement
from analysis.stats.samples import Floats, as_floats, is_constant, require_risk
from analysis.stats.tolerance import Tolerance, count_far_out

Kind = Literal["exact", "noisy", "deterministic"]


@dataclass(frozen=True)
class Adequacy:
    verdict: Verdict
    method: Kind
    n: int
    dropped: int
    p_value: float  # against perfect agreement: Kleijnen's, or Holm's over the joint and lack-of-fit tests
    errors: ErrorMetrics
    line: AccuracyLine | None  # exact and deterministic
    kleijnen: Kleijnen | None  # noisy
    tolerance_rule: ToleranceRule | None
    settlement: Settlement | None  # when inconclusive
    tolerance: Tolerance | None  # as stated
    alpha: float
    beta: float
    simulated: tuple[float, ...]
    reference: tuple[float, ...]
    # Where rows shared an observation, `n` counts observations and each simulated value is a mean of runs.
    runs: tuple[int, ...] | None = None  # behind each observation
    geometric_means: tuple[float, ...] | None = None  # of those runs, for the test on logs
    far_out: int = 0  # errors of at least twice the tolerance


def assess_adequacy(
    simulated: ArrayLike,
    reference: ArrayLike,
    method: Kind,
    *,
    tolerance: Tolerance | None = None,
    alpha: float = 0.05,
    beta: float = 0.05,
    logs: bool = False,
    periods: Iterable[object] | None = None,
    edition: int = EDITION,
) -> Adequacy:
    """Tests whether output follows a reference over a range of conditions.

    Args:
        simulated: The output, one value a row.
        reference: What each row should be.
        method: Which side carries noise, which the numbers cannot tell. "exact": the reference is analytic,
            and the runs are random. "noisy": it is observed, with one random run for each observation.
            "deterministic": it is observed, and the model gives a fixed or averaged prediction.
        tolerance: In the measure's unit, logs or not, or a percentage of the reference's mean.
        alpha: The risk of failing a valid model.
        beta: The risk of passing an invalid model.
        logs: Compare logarithms, which suits skewed data under "noisy".
        periods: The period that each row observed. An observation that stands beside several runs counts
            once, against their mean. Without this, such rows are known by how the reference repeats.
        edition: Leave this out. It lets a stored result be repeated by the method that made it.

    Returns:
        An `Adequacy`: its `verdict` ("adequate", "inadequate" or "inconclusive"), `errors` and `line`.

    Example:
        >>> exact = [0.5] * 3 + [0.7] * 3 + [0.9] * 3
        >>> runs = [0.497, 0.502, 0.504, 0.703, 0.696, 0.699, 0.898, 0.905, 0.901]
        >>> result = simval.assess_adequacy(runs, exact, "exact", tolerance=simval.Tolerance.within(0.02))
        >>> result.verdict
        'adequate'
    """
    require_risk(alpha, "Alpha")
    require_risk(beta, "Beta")
    if method not in get_args(Kind):
        raise InputError(f"The method must be exact, noisy or deterministic, not {method!r}.")
    if logs and method != "noisy":
        raise InputError("Logs apply only to Kleijnen's test, for a noisy reference.")
    ours, theirs, dropped = read_rows(simulated, reference)
    _require_variation(ours, theirs)

    runs = geometric = None
    if method != "exact" and edition > FIRST_EDITION:
        codes = _observations(
            as_floats(simulated, "simulated values"),
            as_floats(reference, "reference values"),
            None if periods is None else list(periods),
        )
        if codes.max() + 1 < codes.size:
            runs = np.bincount(codes)
            geometric = np.exp(mean_of_each(logs_of(ours, "simulated"), codes)) if logs else None
            ours, theirs = mean_of_each(ours, codes), mean_of_each(theirs, codes)
            _require_variation(ours, theirs)
    weights = 1 if runs is None else runs.astype(float)

    line = kleijnen = rule = None
    if method == "noisy":
        tested = ours if geometric is None else geometric
        kleijnen = kleijnen_test(tested, theirs, logs=logs, alpha=alpha, runs=weights)
        p_value = kleijnen.p_value
    else:
        line = accuracy_line(*axes(ours, theirs, method), alpha)
        p_value = min(holm([test.p_value for test in (line.joint, line.lack_of_fit) if test]))
    verdict: Verdict = "inadequate" if p_value <= alpha else "inconclusive"
    if tolerance:
        rule = apply_tolerance(ours, theirs, method, tolerance, alpha, beta, weights)
        verdict = rule.verdict
    settlement = None
    if verdict == "inconclusive":
        settlement = settle_rule(rule, beta) if rule else Settlement("tolerance")
    return Adequacy(
        verdict=verdict,
        method=method,
        n=ours.size,
        dropped=dropped,
        p_value=p_value,
        errors=error_metrics(ours, theirs),
        line=line,
        kleijnen=kleijnen,
        tolerance_rule=rule,
        settlement=settlement,
        tolerance=tolerance,
        alpha=alpha,
        beta=beta,
        simulated=tuple(ours.tolist()),
        reference=tuple(theirs.tolist()),
        runs=None if runs is None else tuple(runs.tolist()),
        geometric_means=None if geometric is None else tuple(geometric.tolist()),
        far_out=count_far_out(ours - theirs, rule.tolerance) if rule else 0,
    )


def _observations(simulated: Floats, reference: Floats, periods: Sequence[object] | None) -> Codes:
    """Of the complete rows. A run with a blank still shows how the reference repeats."""
    observed = ~np.isnan(reference)
    if periods is None:
        codes = inferred_observations(reference[observed])
    elif len(periods) != reference.size:
        raise InputError(f"There are {len(periods):,} periods for {reference.size:,} rows.")
    else:
        codes = named_observations(
            [periods[row] for row in np.flatnonzero(observed).tolist()], reference[observed]
        )
    used, first_rows, codes = np.unique(
        codes[~np.isnan(simulated[observed])], return_index=True, return_inverse=True
    )
    if used.size < FEWEST_ROWS:
        raise InputError(
            f"The rows hold too few separate observations: {used.size}. It takes at least {FEWEST_ROWS}."
        )
    return np.argsort(np.argsort(first_rows))[codes]  # numbered in the order in which they come


def apply_tolerance(
    simulated: Floats,
    reference: Floats,
    method: Kind,
    tolerance: Tolerance,
    alpha: float,
    beta: float,
    runs: Floats | int = 1,
) -> ToleranceRule:
    allowed = tolerance.in_units(float(reference.mean()), float(np.abs(reference).max()))
    position, _ = axes(simulated, reference, method)
    if method == "noisy":  # against a noisy reference alone, errors would slope even for a perfect model
        sums, _ = sums_and_differences(simulated, reference, logs=False, runs=runs)
        position = sums / 2
    return tolerance_rule(
        position, simulated - reference, allowed, designed=method != "noisy", alpha=alpha, beta=beta
    )


def axes(simulated: Floats, reference: Floats, method: Kind) -> tuple[Floats, Floats]:
    """x and y. A side without noise always goes on x."""
    return (simulated, reference) if method == "deterministic" else (reference, simulated)


def _require_variation(simulated: Floats, reference: Floats) -> None:
    for side, values in (("reference", reference), ("simulated", simulated)):
        if is_constant(values):
            raise InputError(
                f"Every {side} value is {values[0]:g}, and a line needs both sides to vary. "
                "For a single condition, use a comparison instead."
            )
