"""Checks of a version's measures."""

from typing import Any

from django import forms

from analysis.checks.kinds.expected_range import ExpectedRangeSettings
from analysis.checks.settings import Column
from analysis.errors import InputError
from analysis.features.checks.forms.base import CheckForm, number_field, radios, seed_field
from analysis.features.checks.jobs import Order
from analysis.features.checks.running import comparison_of, default_real, output_of
from analysis.models import Dataset, Study

METHODS = {
    "": "Let simval choose from the data, and say why",
    "welch": "Welch’s: the real periods are independent of the runs",
    "paired": "Paired: each run was driven by one real period’s recorded inputs",
    "one-period": "One period: the one real value was observed on one occasion",
    "one-sample": "One sample: the one real value is a known constant",
}
SIDES = {
    "two-sided": "Whether the model differs, either way",
    "greater": "Only whether the model is higher",
    "less": "Only whether the model is lower",
}


class RealField(forms.ModelChoiceField):
    def label_from_instance(self, obj: Any) -> str:
        return f"{obj.name} ({obj.get_use_display().lower()})" if obj.use else obj.name


def measure_field(study: Study) -> forms.ModelChoiceField:
    return forms.ModelChoiceField(study.measures.all(), label="Measure", empty_label=None)


class ComparisonForm(CheckForm):
    button = "Compare"
    folded = ("alternative", "seed")

    method = radios("Method", METHODS, required=False)
    alternative = radios(
        "The t-test asks",
        SIDES,
        initial="two-sided",
        help_text="Where a measure has a tolerance, the verdict rests on that and always looks both ways.",
    )
    seed = seed_field()

    def __init__(self, data: Any, *, study: Study, initial: dict[str, Any]) -> None:
        super().__init__(data, study=study, initial={"method": "", **initial})
        if real := default_real(study):
            field = RealField(study.datasets.real(), label="Real data", empty_label=None)
            self.fields = {"real": field, **self.fields}
            self.initial.setdefault("real", real.pk)
        self.add_version_field(study.versions.all())

    def order(self) -> Order:
        given = self.cleaned_data
        real: Dataset | None = given.get("real")
        settings, datasets = comparison_of(
            given["version"], real, given.get("measure"), given["method"] or None, given["alternative"]
        )
        return Order(settings, datasets, given["version"], given.get("measure"), given["seed"] or 0)


class OneMeasureForm(ComparisonForm):
    def __init__(self, data: Any, *, study: Study, initial: dict[str, Any]) -> None:
        super().__init__(data, study=study, initial=initial)
        self.fields["measure"] = measure_field(study)
        self.order_fields(["version", "measure"])


class ExpectedRangeForm(CheckForm):
    low = number_field(
        "Lowest expected",
        "Leave both ends blank to use the range stated under Measures. "
        "A range is better evidence if it was stated there before the output was loaded.",
    )
    high = number_field("Highest expected")
    every_run = forms.BooleanField(
        label="Every run must be in the range, not just their mean", required=False
    )

    def __init__(self, data: Any, *, study: Study, initial: dict[str, Any]) -> None:
        super().__init__(data, study=study, initial=initial)
        self.fields = {"measure": measure_field(study), **self.fields}
        self.add_version_field(study.versions.all())

    def order(self) -> Order:
        given = self.cleaned_data
        measure, low, high = given["measure"], given["low"], given["high"]
        if low is None and high is None:
            low, high = measure.expected_low, measure.expected_high
        if low is None and high is None:
            raise InputError(f"{measure.label} has no expected range on record. Give one end, or both.")
        column = Column(measure.key, measure.label, measure.unit, is_measure=True)
        settings = ExpectedRangeSettings(column, low, high, given["every_run"])
        return Order(settings, {"simulated": output_of(given["version"])}, given["version"], measure)
