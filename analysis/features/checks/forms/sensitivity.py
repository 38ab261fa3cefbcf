from typing import Any

from django import forms
from msgspec.structs import replace

from analysis.checks.kinds.sensitivity import SensitivitySettings
from analysis.errors import InputError
from analysis.features.checks.forms.base import number_field, radios
from analysis.features.checks.forms.table import (
    ColumnField,
    WithTolerance,
    tolerance_field,
    tolerance_in_field,
)
from analysis.features.checks.jobs import Order
from analysis.models import Dataset, Measure

EXPECTATIONS = {"rise": "Rise", "fall": "Fall", "stay": "Stay as it is"}


class SensitivityForm(WithTolerance):
    needs = "a row for each run, with the setting of one input and the output, at two or more settings"
    offers_measures = False
    folded = ("streams", "real", "tolerance", "tolerance_in", *WithTolerance.folded)

    setting = ColumnField("The input that was changed")
    output = ColumnField("The output")
    measure = forms.ModelChoiceField(
        Measure.objects.none(),
        label="The measure that this output is",
        help_text="So that experts’ expectations of that measure can be set against the result.",
        empty_label="The one of the same name, if any",
        required=False,
    )
    expected = radios("When the input rises, the output should", EXPECTATIONS)
    negligible = number_field(
        "Negligible change", "A change this small counts as staying. Needed to confirm “stay”.", min_value=0
    )
    streams = ColumnField(
        "Random-number streams",
        "If runs at different settings share their random numbers: the column that says which do.",
        numeric=False,
        required=False,
    )
    real = forms.ModelChoiceField(
        Dataset.objects.none(),
        label="Real data at the same settings",
        help_text="With the same two columns, to compare the model’s response with the real one.",
        empty_label="None",
        required=False,
    )
    tolerance = tolerance_field("How far the simulated change may be from the real one.")
    tolerance_in = tolerance_in_field("the real change", "unit")

    def __init__(self, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        fields: Any = self.fields
        fields["measure"].queryset = self.study.measures.all()
        fields["real"].queryset = (
            self.study.datasets.in_use().filter(version=None).exclude(pk=self.dataset.pk)
        )

    def order(self) -> Order:
        given, output = self.cleaned_data, self.column("output")
        if self.limits() and not given["real"]:
            raise InputError("The tolerance is for comparing with real data. Choose some, or leave it blank.")
        if measure := given["measure"] or self.measures.get(output.name):
            output = replace(output, label=measure.label, unit=output.unit or measure.unit)
        settings = SensitivitySettings(
            self.column("setting"),
            output,
            given["expected"],
            given["negligible"] or 0.0,
            self.optional_column("streams"),
            self.limits(),
            filters=self.filters(),
        )
        return self.order_of(settings, measure, given["real"])
