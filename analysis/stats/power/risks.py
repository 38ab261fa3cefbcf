"""What a comparison of a given size can and cannot show."""

from dataclasses import dataclass

from analysis.stats.power.design import Precision
from analysis.stats.power.range_test import fail_chance, pass_chance
from analysis.stats.power.t_test import Alternative, detectable_difference, t_test_power
from analysis.stats.tolerance import Tolerance


@dataclass(frozen=True)
class Risks:
    """Chances worked out as if the estimated standard error were the true one. None needs a tolerance."""

    detectable_difference: float  # the t-test finds a difference this large with power 1 − beta
    wrongly_inadequate: float  # the greatest chance that a valid model is called inadequate
    wrongly_adequate: float | None = None  # the greatest chance that an invalid model is called adequate
    pass_chance: float | None = None  # the chance that a model at `Tolerance.ideal` is called adequate
    t_test_power: float | None = None  # at the tolerance's edge; the lesser, where two edges are tested


def risks_of(
    precision: Precision,
    tolerance: Tolerance | None,
    alpha: float = 0.05,
    beta: float = 0.05,
    alternative: Alternative = "two-sided",
) -> Risks:
    detectable = detectable_difference(precision, 1 - beta, alpha, alternative)
    if tolerance is None:
        return Risks(detectable, wrongly_inadequate=alpha)
    edges = [tolerance.low, tolerance.high]
    tested = {"two-sided": edges, "greater": edges[1:], "less": edges[:1]}[alternative]
    return Risks(
        detectable,
        wrongly_inadequate=float(fail_chance(tolerance.high, precision, tolerance, alpha)),
        wrongly_adequate=float(pass_chance(tolerance.high, precision, tolerance, beta)),
        pass_chance=float(pass_chance(tolerance.ideal, precision, tolerance, beta)),
        t_test_power=float(t_test_power(tested, precision, alpha, alternative).min()),
    )
