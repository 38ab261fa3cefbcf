"""Test a model against a reference, row by row. NaN or None is a blank."""

from dataclasses import dataclass
from typing import Literal, get_args

import numpy as np
from numpy.typing import ArrayLike

from analysis.errors import InputError
from analysis.stats.adequacy.accuracy_line import AccuracyLine, accuracy_line
from analysis.stats.adequacy.kleijnen import Kleijnen, kleijnen_test
from analysis.stats.adequacy.metrics import ErrorMetrics, error_metrics
from analysis.stats.adequacy.rows import read_rows
from analysis.stats.adequacy.tolerance_rule import ToleranceRule, settle_rule, tolerance_rule
from analysis.stats.comparison.range_test import Verdict
from analysis.stats.holm import holm
from analysis.stats.power.settlement import Settlement
from analysis.stats.samples import Floats, is_constant, require_risk
from analysis.stats.tolerance import Tolerance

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


def assess_adequacy(
    simulated: ArrayLike,
    reference: ArrayLike,
    method: Kind,
    *,
    tolerance: Tolerance | None = None,
    alpha: float = 0.05,
    beta: float = 0.05,
    logs: bool = False,
) -> Adequacy:
    """The method says which side carries noise, which the numbers cannot tell.

    exact: the reference is analytic, and the runs are random.
    noisy: the reference is observed, with one random run for each observation. `logs` suits skewed data.
    deterministic: the reference is observed, and the model gives a fixed or averaged prediction.

    A tolerance is in the measure's unit, logs or not, or a percentage of the reference's mean.
    """
    require_risk(alpha, "Alpha")
    require_risk(beta, "Beta")
    if method not in get_args(Kind):
        raise InputError(f"The method must be exact, noisy or deterministic, not {method!r}.")
    if logs and method != "noisy":
        raise InputError("Logs apply only to Kleijnen's test, for a noisy reference.")
    ours, theirs, dropped = read_rows(simulated, reference)
    _require_variation(ours, theirs)

    line = kleijnen = rule = None
    if method == "noisy":
        kleijnen = kleijnen_test(ours, theirs, logs=logs, alpha=alpha)
        p_value = kleijnen.p_value
    else:
        line = accuracy_line(*axes(ours, theirs, method), alpha)
        p_value = min(holm([test.p_value for test in (line.joint, line.lack_of_fit) if test]))
    verdict: Verdict = "inadequate" if p_value <= alpha else "inconclusive"
    if tolerance:
        rule = apply_tolerance(ours, theirs, method, tolerance, alpha, beta)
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
    )


def apply_tolerance(
    simulated: Floats, reference: Floats, method: Kind, tolerance: Tolerance, alpha: float, beta: float
) -> ToleranceRule:
    allowed = tolerance.in_units(float(reference.mean()), float(np.abs(reference).max()))
    x, y = axes(simulated, reference, method)
    # Against a noisy reference alone, errors would slope even for a perfect model.
    position = (x + y) / 2 if method == "noisy" else x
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
