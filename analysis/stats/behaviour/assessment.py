"""Everything that is found about one measure, and the verdict that follows."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from analysis.errors import InputError
from analysis.stats.behaviour.area import areas
from analysis.stats.behaviour.conditions import Context, conditions_of
from analysis.stats.behaviour.envelope import envelope_of, share_inside
from analysis.stats.behaviour.figures import (
    Condition,
    Criterion,
    CriterionResult,
    Distance,
    Envelope,
    Fault,
    Fit,
    Objection,
    Scope,
)
from analysis.stats.behaviour.fit import fit_of, judge_criterion
from analysis.stats.behaviour.level import Level, judge_level
from analysis.stats.behaviour.noise import carries_over
from analysis.stats.behaviour.objections import (
    allowance,
    can_judge_timing,
    distances_of,
    opposite_correlation,
    typical_error,
)
from analysis.stats.behaviour.sides import Sides
from analysis.stats.comparison.basis import paired_basis, single_value_basis, welch_basis
from analysis.stats.comparison.criteria import Criteria, Ruling, rule
from analysis.stats.comparison.range_test import Verdict
from analysis.stats.power.design import Method


@dataclass(frozen=True)
class Assessment:
    sides: Sides
    criteria: Criteria
    scope: Scope
    level: Level
    distances: tuple[Distance, ...]
    criterion: CriterionResult | None
    area: float | None
    fit: Fit | None
    envelope: Envelope | None
    share_inside: float | None
    conditions: tuple[Condition, ...]

    @property
    def objections(self) -> tuple[Objection, ...]:
        return tuple(distance.kind for distance in self.distances if distance.stands)

    @property
    def criterion_decides(self) -> bool:
        return self.criterion is not None and self.criteria.tolerance is None

    @property
    def faults(self) -> tuple[Fault, ...]:
        found: list[Fault] = []
        if self.level.verdict == "inadequate" and not self.criterion_decides:
            tolerance = self.level.tolerance
            found.append("high" if self.sides.difference > (tolerance.high if tolerance else 0) else "low")
        if self.scope == "behaviour":
            found += self.objections
        if self.criterion and self.criterion.met is False:
            found.append("criterion")
        return tuple(found)

    @property
    def verdict(self) -> Verdict:
        if self.faults:
            return "inadequate"
        if (self.criterion and not self.criterion.met) or (self.scope == "behaviour" and self.moves_against):
            return "inconclusive"
        return "adequate" if self.criterion_decides else self.level.verdict

    @property
    def p_inadequate(self) -> float:
        """The verdict is inadequate when this is at most alpha. A criterion has no risk to share out."""
        if self.criterion and self.criterion.met is False:
            return 0.0
        p_values = [1.0 if self.criterion_decides else self.level.p_inadequate]
        if self.scope == "behaviour":
            p_values += [distance.p_value for distance in self.distances if distance.stands]
        return min(p_values)

    @property
    def unjudged_error(self) -> float | None:
        """The typical error of one matched period, when too few runs leave noise and mistiming mixed."""
        sides = self.sides
        if not sides.matched or sides.periods < 2 or sides.is_echo or can_judge_timing(sides):
            return None
        return typical_error(sides)

    @property
    def moves_against(self) -> float | None:
        """The correlation, when timing has too few runs to be judged but is plainly wrong."""
        tolerance = self.level.tolerance
        if self.criterion_decides or (self.unjudged_error or 0) <= (allowance(tolerance) if tolerance else 0):
            return None
        return opposite_correlation(self.sides)

    @property
    def on_average(self) -> bool:
        """A pass that does not speak for single periods: they are known to be, or may be, too far out."""
        if self.verdict != "adequate" or self.level.tolerance is None:
            return False
        # Unmatched periods have no timing to judge, but their months and weekdays may show it to be wrong.
        is_out_somewhere = not self.sides.matched and any(each.stands_out for each in self.conditions)
        return bool(self.objections) or self.single_periods_are_out or is_out_somewhere

    @property
    def single_periods_are_out(self) -> bool:
        """By more than the tolerance, with too few runs to say whether by noise or by mistiming."""
        tolerance = self.level.tolerance
        return tolerance is not None and (self.unjudged_error or 0) > allowance(tolerance)

    @property
    def may_be_mistimed(self) -> bool:
        """An open verdict with large errors that last. One run of a right model can give them too."""
        is_open = self.verdict == "inconclusive" and self.scope == "behaviour" and not self.criterion
        return is_open and self.single_periods_are_out and carries_over(self.sides)

    @property
    def rests_on_one_history(self) -> bool:
        """No runs show how whole histories differ, so a slow drift can hide under the periods' noise."""
        noise, sides = self.level.noise, self.sides
        if noise is None or noise.of_history or not self.level.estimate.errors:
            return False
        return sides.consecutive and sides.periods > 1 and not sides.independent

    @property
    def is_held_up_by_level(self) -> bool:
        return self.verdict == self.level.verdict == "inconclusive" and not self.criterion_decides


def assess(
    sides: Sides,
    criteria: Criteria,
    scope: Scope = "behaviour",
    criterion: Criterion | None = None,
    contexts: Sequence[Context] = (),
    level: Level | None = None,
) -> Assessment:
    """`sides` has been through `without_blanks`. `level` is given when its method was chosen by hand."""
    level = level or judge_level(sides, criteria)
    in_pairs = sides.matched and sides.periods > 1
    judged = None
    if criterion:
        judged = CriterionResult(criterion, None)
        if in_pairs:
            judged = judge_criterion(criterion, sides.mean_run, sides.real)
    return Assessment(
        sides,
        criteria,
        scope,
        level,
        distances_of(sides, level.tolerance, criteria.alpha, criteria.seed),
        judged,
        area=None if sides.real_is_constant else float(areas(sides.real, sides.ordered_values)),
        fit=fit_of(sides.mean_run, sides.real) if in_pairs else None,
        envelope=envelope_of(sides),
        share_inside=share_inside(sides) if sides.periods > 1 else None,
        conditions=conditions_of(sides, level, contexts, criteria.alpha),
    )


def method_for(sides: Sides) -> Method:
    """The textbook method that these data would be given."""
    if sides.periods == 1:
        return "one-sample" if sides.real_is_constant else "one-period"
    return "paired" if sides.matched else "welch"


def textbook_ruling(sides: Sides, criteria: Criteria) -> Ruling | None:
    """What the plain t interval says, taking every value as independent. None where it cannot say."""
    method = method_for(sides)
    try:
        if method == "paired":
            return rule(paired_basis(sides.mean_run, sides.real), criteria)
        if method == "welch":
            return rule(welch_basis(sides.values, sides.real), criteria)
        return rule(single_value_basis(sides.values, sides.real_mean, method), criteria)
    except InputError:
        return None


def verdict_if_independent(sides: Sides, criteria: Criteria) -> Verdict | None:
    """Of the mean, had the modeller stated independence. None where the statement would change nothing."""
    if sides.independent or not (sides.consecutive or sides.runs_consecutive):
        return None
    return judge_level(replace(sides, independent=True), criteria).verdict
