"""Everything that one comparison of one measure finds."""

from dataclasses import dataclass

from analysis.stats.comparison.assumptions import Assumptions, check_assumptions
from analysis.stats.comparison.basis import Basis
from analysis.stats.comparison.closeness import Closeness, closeness
from analysis.stats.comparison.criteria import Criteria, rule
from analysis.stats.comparison.edges import settle_comparison
from analysis.stats.comparison.estimate import Interval
from analysis.stats.comparison.pairing import Pairing
from analysis.stats.comparison.range_test import RangeTest, Verdict
from analysis.stats.comparison.ranks import RankTest, rank_sum_test, signed_rank_test
from analysis.stats.comparison.sample import Sample
from analysis.stats.comparison.shape import ShapeTest, shape_test
from analysis.stats.comparison.spread import SpreadTest, spread_test
from analysis.stats.comparison.t_test import TTest
from analysis.stats.comparison.unseen import unseen_sd
from analysis.stats.power.design import Design, Method
from analysis.stats.power.risks import Risks, risks_of
from analysis.stats.power.settlement import Settlement
from analysis.stats.power.t_test import Alternative
from analysis.stats.tolerance import Tolerance


@dataclass(frozen=True)
class Comparison:
    """A part that does not apply to the method, or needs a tolerance that was not given, is None."""

    verdict: Verdict
    method: Method
    difference: float
    standard_error: float
    interval: Interval  # two-sided, at level 1 − alpha
    tolerance: Tolerance | None  # in the measure's unit; `criteria` has it as stated
    p_inadequate: float  # the verdict is inadequate when this is at most alpha
    t_test: TTest
    range_test: RangeTest | None
    closeness: Closeness
    risks: Risks
    settlement: Settlement | None  # when inconclusive
    spread: SpreadTest | None
    shape: ShapeTest | None
    ranks: RankTest | None
    assumptions: tuple[Assumptions, ...]
    criteria: Criteria
    design: Design
    simulated: Sample
    real: Sample  # one value, for one-sample and one-period
    differences: Sample | None
    pairing: Pairing | None

    @property
    def unvarying_sides(self) -> tuple[str, ...]:
        """Those that show no variation, and were allowed some for events that they may have missed."""
        if (risk := self.criteria.unseen_risk) is None:
            return ()
        if self.real.n == 1:
            return () if self.simulated.sd else ("simulated",)
        sides = []
        if unseen_sd(self.simulated, self.real, risk):
            sides.append("simulated")
        if unseen_sd(self.real, self.simulated, risk):
            sides.append("real")
        return tuple(sides)


def complete(basis: Basis, criteria: Criteria) -> Comparison:
    alpha, beta = criteria.alpha, criteria.beta
    simulated, real, estimate = basis.simulated, basis.real, basis.estimate
    ruling = rule(basis, criteria)
    interval = estimate.interval(alpha / 2)
    settlement = None
    if ruling.verdict == "inconclusive":
        settlement = settle_comparison(basis, criteria.tolerance, alpha, beta)
    return Comparison(
        verdict=ruling.verdict,
        method=basis.design.method,
        difference=estimate.difference,
        standard_error=estimate.se,
        interval=interval,
        tolerance=ruling.tolerance,
        p_inadequate=ruling.p_inadequate,
        t_test=ruling.t_test,
        range_test=ruling.range_test,
        closeness=closeness(interval, ruling.tolerance),
        risks=risks_of(estimate.precision, ruling.tolerance, alpha, beta, criteria.alternative),
        settlement=settlement,
        spread=spread_test(simulated, real),
        shape=shape_test(simulated, real, criteria.seed) if real.n > 1 else None,
        ranks=_rank_test(basis, criteria.alternative),
        assumptions=_assumptions(basis),
        criteria=criteria,
        design=basis.design,
        simulated=simulated,
        real=real,
        differences=basis.differences,
        pairing=basis.pairing,
    )


def _rank_test(basis: Basis, alternative: Alternative) -> RankTest | None:
    simulated, real = basis.simulated, basis.real
    if basis.design.method == "one-period":
        return None
    if basis.design.method == "welch":
        return rank_sum_test(simulated, real, alternative)
    return signed_rank_test(simulated.array - real.array, max(simulated.scale, real.scale), alternative)


def _assumptions(basis: Basis) -> tuple[Assumptions, ...]:
    if basis.differences:
        return (check_assumptions(basis.differences, "differences"),)
    simulated = check_assumptions(basis.simulated, "simulated")
    return (simulated, check_assumptions(basis.real, "real")) if basis.real.n > 1 else (simulated,)
