"""The planning calculator. Nothing is stored."""

from typing import Any

from django import forms

from analysis.errors import InputError
from analysis.explain.explanation import Explanation
from analysis.explain.power.plan import explain_plan
from analysis.features.checks.forms.base import FoldingForm, number_field, radios
from analysis.models.fields import NAME_LENGTH
from analysis.stats.power.design import Design
from analysis.stats.power.plan import plan_range_test, plan_t_test
from analysis.stats.tolerance import Tolerance

AIMS = {"pass": "Show that the model is within a tolerance", "detect": "Detect a difference of a given size"}
METHODS = {
    "welch": "Several real periods, independent of the runs",
    "paired": "Real periods whose recorded inputs drive the runs",
    "one-period": "One observed period",
    "one-sample": "A known constant",
}
MOST_COUNTED = 10**9


class PlanForm(FoldingForm):
    folded = ("runs", "at", "tolerance_low", "real_sd", "one_sided", "label", "unit")

    aim = radios("The aim", AIMS, initial="pass")
    size = number_field("The tolerance either way, or the difference to detect", required=True)
    method = radios("The real data", METHODS, initial="welch")
    real_periods = forms.IntegerField(
        label="Number of independent real periods",
        help_text="Leave blank for as many as there are runs.",
        min_value=2,
        max_value=MOST_COUNTED,
        required=False,
    )
    sd = number_field(
        "Standard deviation",
        "Between runs or, when they are driven by real periods, between the differences.",
        required=True,
    )
    power = number_field("Chance of success wanted, in per cent", initial=80, min_value=1, max_value=99.9)
    runs = forms.IntegerField(
        label="Number of runs",
        help_text="To find the chance of success with this many, in place of the runs needed.",
        min_value=2,
        max_value=MOST_COUNTED,
        required=False,
    )
    at = number_field("True difference to assume", "With a tolerance. Blank means a perfect model.")
    tolerance_low = number_field(
        "Lower limit of an uneven tolerance", "The tolerance above is then the upper."
    )
    real_sd = number_field(
        "Standard deviation of independent real periods", "Blank means the same as the runs."
    )
    one_sided = forms.BooleanField(
        label="Look only in the direction of the difference to detect", required=False
    )
    label = forms.CharField(label="Name of the measure", max_length=NAME_LENGTH, required=False)
    unit = forms.CharField(max_length=30, required=False)

    def explained(self, alpha: float, beta: float) -> Explanation:
        given = self.cleaned_data
        if not (given["runs"] or given["power"]):
            raise InputError("Give the chance of success that you want, or a number of runs.")
        real = (given["real_sd"], given["real_periods"]) if given["method"] == "welch" else (None, None)
        design = Design(given["sd"], given["method"], *real)
        wanted: dict[str, Any] = {"runs": given["runs"]} if given["runs"] else {"power": given["power"] / 100}
        wanted |= {"alpha": alpha, "beta": beta}
        size, low = given["size"], given["tolerance_low"]
        if given["aim"] == "detect":
            plan = plan_t_test(design, size, one_sided=given["one_sided"], **wanted)
        else:
            tolerance = Tolerance.within(size) if low is None else Tolerance(low, size)
            plan = plan_range_test(design, tolerance, at=given["at"] or 0.0, **wanted)
        return explain_plan(plan, label=given["label"], unit=given["unit"])
