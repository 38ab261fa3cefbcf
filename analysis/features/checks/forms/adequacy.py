from typing import Any

from django import forms

from analysis.checks.kinds.adequacy import AdequacySettings
from analysis.features.checks.forms.base import radios
from analysis.features.checks.forms.table import (
    ColumnField,
    WithTolerance,
    tolerance_field,
    tolerance_in_field,
)
from analysis.features.checks.jobs import Order
from analysis.models import Check, Dataset

METHODS = {
    "exact": "Exact: the reference comes from a formula, and the runs are random",
    "noisy": "Noisy: the reference was observed, with one random run or several for each observation",
    "deterministic": "Deterministic: the reference was observed, and the model’s figure is fixed or averaged",
}


class AdequacyForm(WithTolerance):
    needs = (
        "a row for each run, with the model’s output beside the reference value. "
        "A version that was driven by real periods can be tested against them directly: choose its output"
    )
    folded = ("logs", *WithTolerance.folded)

    simulated = ColumnField("The model’s output")
    reference = ColumnField("The reference", "What the output should match.")
    method = radios(
        "What kind of reference is it?",
        METHODS,
        help_text="The numbers cannot tell, and the wrong choice often fails a valid model.",
    )
    tolerance = tolerance_field(
        "The largest error that would not matter. Without one, the model cannot pass."
    )
    tolerance_in = tolerance_in_field("the reference’s mean", "unit")
    logs = forms.BooleanField(label="Test the logs (noisy only), for skewed positive values", required=False)

    def __init__(self, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        version = self.dataset.version
        paired = version and version.paired and self.dataset.kind == Dataset.Kind.SIMULATED
        self.real = {f"real:{each.pk}": each for each in self.study.datasets.real()} if paired else {}
        if self.real:
            field: Any = self.fields["reference"]
            blank, *rest = field.choices
            real = [(choice, f"The same measure in {each.name}") for choice, each in self.real.items()]
            field.choices = [blank, ("Real periods", real), *rest]

    def order(self) -> Order:
        given, simulated = self.cleaned_data, self.column("simulated")
        real = self.real.get(given["reference"])
        reference = simulated if real else self.column("reference")
        settings = AdequacySettings(
            simulated, reference, given["method"], self.limits(), given["logs"], filters=self.filters()
        )
        return self.order_of(settings, self.measure_of(simulated), real)

    @classmethod
    def initial_from(cls, check: Check) -> dict[str, Any]:
        initial = super().initial_from(check)
        return initial | {"reference": f"real:{initial['real']}"} if "real" in initial else initial
