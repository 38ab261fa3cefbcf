"""A study file's plan as the settings of a comparison."""

from typing import cast

from analysis.checks.settings import BreakdownSettings, ComparisonSettings, Limits, MeasureSettings
from analysis.stats.behaviour.figures import Criterion
from analysis.study_file.plan import BreakdownPlan, MeasurePlan, StudyPlan, TolerancePlan


def comparison_settings(plan: StudyPlan, paired: bool) -> ComparisonSettings:
    return ComparisonSettings(
        measures=tuple(_measure(each) for each in plan.measures),
        paired=paired,
        breakdowns=tuple(_breakdown(each) for each in plan.breakdowns),
        rules="behaviour",
        alpha=plan.alpha,
        beta=plan.beta,
    )


def _measure(plan: MeasurePlan) -> MeasureSettings:
    return MeasureSettings(
        key=plan.key,
        label=plan.label,
        unit=plan.unit,
        primary=plan.primary,
        tolerance=_limits(plan.tolerance),
        target=plan.target,
        target_is_one_period=plan.one_period,
        scope=plan.scope,
        criterion=cast(Criterion, plan.criterion) or None,
    )


def _breakdown(plan: BreakdownPlan) -> BreakdownSettings:
    return BreakdownSettings(
        plan.key, plan.label, plan.unit, _limits(plan.tolerance), plan.axis_label, plan.must_pass
    )


def _limits(stated: TolerancePlan | None) -> Limits | None:
    return Limits(stated.lower, stated.upper, stated.percent) if stated else None
