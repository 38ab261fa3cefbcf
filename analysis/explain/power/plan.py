"""A plan in words."""

import numpy as np

from analysis.charts.spec import Axis, Chart, Guide, Series
from analysis.explain.explanation import AssumptionCheck, Explanation, FigureTable
from analysis.explain.power.phrases import (
    METHOD_NAMES,
    STANDARD_ERRORS,
    chance_text,
    level_text,
    run_noun,
    tolerance_text,
)
from analysis.explain.power.risks import CHANCE, range_test_charts, risks_table, t_test_chart
from analysis.explain.wording import count, number, quantity
from analysis.stats.power.plan import Plan
from analysis.stats.power.sample_size import MOST_RUNS

FORMULAS = {
    "t-test": "Power is the chance that t, with noncentrality D / SE, passes the critical value.",
    "range-test": "A pass needs L + k SE ≤ observed difference ≤ U − k SE, with k = t(1 − beta, df). "
    "Power is the chance of that, averaged over the error in the estimate of SE.",
}
ASSUMPTIONS = (
    AssumptionCheck(
        "The standard deviation is known",
        "not checked",
        "One taken from a few trial runs can be far out. Try a larger value too.",
    ),
    AssumptionCheck(
        "Independent, roughly normal periods", "not checked", "The comparison itself will check."
    ),
)


def explain_plan(plan: Plan, *, label: str = "", unit: str = "") -> Explanation:
    """Puts a plan into words and charts.

    Args:
        plan: From `plan_t_test` or `plan_range_test`.
        label: What to call the measure, if the plan is for one.
        unit: The measure's unit.

    Returns:
        An explanation, with its `verdict`, `sentence`, `cautions`, `charts` and `tables`.

    Example:
        >>> plan = simval.plan_t_test(simval.Design(sd=1.66), difference=1, power=0.9)
        >>> "31" in simval.explain_plan(plan).verdict
        True
    """
    tolerance = plan.tolerance
    curves: tuple[Chart, ...]
    if tolerance:
        curves = range_test_charts(plan.precision, tolerance, plan.beta, unit)
    else:
        curves = (t_test_chart(plan.precision, plan.alpha, plan.alternative, unit),)
    reached = plan.runs is not None
    return Explanation(
        title=f"Plan for {label}" if label else "Plan",
        outlook="plain",
        verdict=_headline(plan),
        sentence=_sentence(plan, unit),
        cautions=()
        if tolerance
        else ("A t-test can fail a model but never pass one. To pass, plan with a tolerance.",),
        charts=(_power_chart(plan), *(curves if reached else ())),
        tables=(
            _inputs(plan, unit),
            *([risks_table(plan.risks, tolerance, plan.beta, unit)] if reached else []),
        ),
        assumptions=ASSUMPTIONS,
        formulas=(STANDARD_ERRORS[plan.design.method], FORMULAS[plan.test]),
    )


def _runs_text(plan: Plan, runs: int) -> str:
    design = plan.design
    text = count(runs, run_noun(design.method == "paired"))
    return (
        f"{text} and {count(design.real_periods or runs, 'real period')}"
        if design.method == "welch"
        else text
    )


def _headline(plan: Plan) -> str:
    if plan.runs is None:
        return "Out of reach"
    return (
        f"{_runs_text(plan, plan.runs)} needed" if plan.wanted_power else f"Power {chance_text(plan.power)}"
    )


def _sentence(plan: Plan, unit: str) -> str:
    difference = quantity(plan.difference, unit)
    if plan.tolerance:
        model = f"a model that is truly out by {difference}" if plan.difference else "a perfect model"
        aim = f"showing {model} to be within {tolerance_text(plan.tolerance, unit)}"
    else:
        aim = f"detecting a true difference of {difference}"
    outcome = (
        f"With {_runs_text(plan, plan.runs or MOST_RUNS)}, the chance of {aim} is {chance_text(plan.power)}."
    )
    if plan.wanted_power is None:
        return outcome
    wanted = level_text(plan.wanted_power)
    if plan.runs:
        return f"{outcome} No smaller number reaches {wanted}."
    if plan.design.method == "one-period" or plan.design.real_periods:
        return f"More runs cannot reach {wanted}, because the real data are too few. {outcome}"
    return f"No practical number of runs reaches {wanted}. {outcome}"


def _inputs(plan: Plan, unit: str) -> FigureTable:
    design = plan.design
    sides = "" if plan.alternative == "two-sided" else ", one-sided"
    rows = [
        ("Test", ("range test, from " if plan.tolerance else "") + METHOD_NAMES[design.method] + sides),
        ("Standard deviation", quantity(design.sd, unit, 4)),
        *([] if design.real_sd is None else [("Real standard deviation", quantity(design.real_sd, unit, 4))]),
        ("Alpha", number(plan.alpha)),
        ("Beta", number(plan.beta)),
        ("Standard error", quantity(plan.precision.se, unit)),
        ("Degrees of freedom", number(plan.precision.df)),
    ]
    return FigureTable("Design", ("Figure", "Value"), tuple(rows))


def _power_chart(plan: Plan) -> Chart:
    most = min(MOST_RUNS, max(10, 2 * (plan.runs or 100)))
    runs = np.unique(np.linspace(2, most, 40).round()).tolist()
    powers = tuple(plan.power_with(int(n)) for n in runs)
    guides = [Guide("x", plan.runs, label="This plan")] if plan.runs else []
    guides += [Guide("y", plan.wanted_power, label="Power wanted")] if plan.wanted_power else []
    noun = run_noun(plan.design.method == "paired")
    return Chart(
        f"Power against the number of {noun}s",
        f"Power is {chance_text(powers[0])} with 2 {noun}s, and {chance_text(powers[-1])} with {most:,}.",
        Axis(f"{noun.capitalize()}s"),
        CHANCE,
        (Series("line", tuple(runs), powers, "Power"),),
        tuple(guides),
    )
