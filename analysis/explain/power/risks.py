"""Power and risks, as a table and as curves."""

from collections.abc import Mapping
from typing import Literal

from analysis.charts.spec import Axis, Chart, Guide, Series
from analysis.explain.explanation import FigureTable
from analysis.explain.power.phrases import axis_label, chance_text, level_text
from analysis.explain.wording import UNDEFINED, quantity
from analysis.stats.power.curves import range_test_curves, t_test_curve
from analysis.stats.power.design import Precision
from analysis.stats.power.risks import Risks
from analysis.stats.power.t_test import Alternative
from analysis.stats.tolerance import Tolerance

CHANCE = Axis("Chance", 0, 1, percent=True)


def risks_table(
    risks: Risks, tolerance: Tolerance | None, beta: float, unit: str, note: str = ""
) -> FigureTable:
    ideal = tolerance.ideal if tolerance else 0
    model = f"a model out by {quantity(ideal, unit)}" if ideal else "a perfect model"
    chances = (
        ("Greatest chance of calling a valid model inadequate", risks.wrongly_inadequate),
        ("Greatest chance of calling an invalid model adequate", risks.wrongly_adequate),
        (f"Chance of calling {model} adequate", risks.pass_chance),
        ("Power of the t-test at the edge of the tolerance", risks.t_test_power),
    )
    rows = [(name, chance_text(chance)) for name, chance in chances if chance is not None]
    detectable = quantity(risks.detectable_difference, unit)
    rows.append((f"Difference that the t-test finds {level_text(1 - beta)} of the time", detectable))
    return FigureTable("Power and risks", ("Figure", "Value"), tuple(rows), note)


def risks_by_measure(risks: Mapping[str, Risks], units: Mapping[str, str], beta: float) -> FigureTable:
    rows = tuple(
        (
            name,
            *(
                UNDEFINED if chance is None else chance_text(chance)
                for chance in (
                    each.wrongly_inadequate,
                    each.wrongly_adequate,
                    each.pass_chance,
                    each.t_test_power,
                )
            ),
            quantity(each.detectable_difference, units[name]),
        )
        for name, each in risks.items()
    )
    columns = ("Measure", "Builder's risk", "User's risk", "Passes a good model", "Power", "Detectable")
    note = (
        "Taken alone, a measure's risks are the greatest chances of failing a valid model and of passing "
        "an invalid one. Power is the t-test's, at the edge of the tolerance. It finds the detectable "
        f"difference {level_text(1 - beta)} of the time."
    )
    return FigureTable("Power and risks", columns, rows, note)


def tolerance_band(tolerance: Tolerance, axis: Literal["x", "y"] = "x") -> Guide:
    return Guide(axis, tolerance.low, tolerance.high, "Tolerance")


def t_test_chart(precision: Precision, alpha: float, alternative: Alternative, unit: str) -> Chart:
    curve = t_test_curve(precision, alpha, alternative)
    reach = curve.differences[0 if alternative == "less" else -1]
    return Chart(
        "OC curve of the t-test",
        f"The chance that the t-test finds no difference is {level_text(1 - alpha)} for a perfect model, and "
        f"falls to almost nothing at a true difference of {quantity(reach, unit)}.",
        _true_difference(unit),
        CHANCE,
        (Series("line", curve.differences, curve.acceptance, "No difference found"),),
    )


def range_test_charts(
    precision: Precision, tolerance: Tolerance, beta: float, unit: str
) -> tuple[Chart, Chart]:
    curves = range_test_curves(precision, tolerance, beta)
    best, band = max(curves.acceptance), (tolerance_band(tolerance),)
    worst = max(risk for risk in curves.user if risk is not None)
    risks = Chart(
        "Builder's and user's risks",
        f"The chance that a valid model does not pass is {chance_text(1 - best)} in the middle of the "
        "tolerance, and more towards its edges. "
        f"The greatest chance that an invalid one passes is {chance_text(worst)}.",
        _true_difference(unit),
        CHANCE,
        (
            Series("line", curves.differences, curves.builder, "Builder's: valid, but not passed", "plain"),
            Series("line", curves.differences, curves.user, "User's: invalid, but passed", "bad"),
        ),
        band,
    )
    passing = Chart(
        "OC curve of the range test",
        f"The chance of passing is highest, at {chance_text(best)}, in the middle of the tolerance.",
        _true_difference(unit),
        CHANCE,
        (Series("line", curves.differences, curves.acceptance, "Called adequate"),),
        band,
    )
    return risks, passing


def _true_difference(unit: str) -> Axis:
    return Axis(axis_label("True difference, simulated minus real", unit))
