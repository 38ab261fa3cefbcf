import math
import re
from typing import Any

from django import forms

from analysis.checks.kinds.fit import FitSettings
from analysis.checks.kinds.homogeneity import HomogeneitySettings
from analysis.checks.kinds.independence import IndependenceSettings
from analysis.features.checks.forms.base import number_field, seed_field
from analysis.features.checks.forms.table import ColumnField, TableForm
from analysis.features.checks.jobs import Order
from analysis.models import Check
from analysis.models.fields import NAME_LENGTH
from analysis.stats.inputs.families.names import PARAMETER_NAMES


class InputForm(TableForm):
    needs = "a row for each observation, such as each service time, in the order recorded"
    of_a_version = False

    values = ColumnField("Values")


class FitForm(InputForm):
    button = "Fit"
    folded = ("families", "parameters", "step", "seed", *InputForm.folded)

    groups = ColumnField(
        "Groups",
        "Such as the day or the shift, to check that they may be pooled.",
        numeric=False,
        required=False,
    )
    families = forms.MultipleChoiceField(
        choices=[
            (name, f"{name.replace('-', ' ').capitalize()} ({', '.join(each)})")
            for name, each in PARAMETER_NAMES.items()
        ],
        widget=forms.CheckboxSelectMultiple,
        required=False,
        help_text="Tick none to try them all.",
    )
    parameters = forms.CharField(
        label="Stated parameters",
        max_length=NAME_LENGTH,
        required=False,
        help_text="To test the distribution that your model uses, tick its family and write, for example, "
        "“shape = 2, scale = 1.5”.",
    )
    step = number_field("Values were rounded to", "Leave blank to detect it, or give 0 if they are exact.")
    seed = seed_field()

    def clean_parameters(self) -> dict[str, float]:
        stated: dict[str, float] = {}
        for pair in filter(str.strip, re.split("[,;]", self.cleaned_data["parameters"])):
            name, _, text = (part.strip() for part in pair.partition("="))
            try:
                value = float(text)
            except ValueError:
                value = math.nan
            if not math.isfinite(value) or name.lower() in stated:
                raise forms.ValidationError("Write each parameter once, with a number, as in “mean = 1.2”.")
            stated[name.lower()] = value
        if stated and len(self.cleaned_data.get("families", ())) != 1:
            raise forms.ValidationError("Tick the one family that these parameters belong to.")
        return stated

    def order(self) -> Order:
        given = self.cleaned_data
        settings = FitSettings(
            self.column("values"),
            self.optional_column("groups"),
            tuple(given["families"]),
            given["parameters"],
            given["step"],
            filters=self.filters(),
        )
        return self.order_of(settings)

    @classmethod
    def initial_from(cls, check: Check) -> dict[str, Any]:
        stated = ", ".join(f"{name} = {value}" for name, value in check.settings["parameters"].items())
        return super().initial_from(check) | {"parameters": stated}


class IndependenceForm(InputForm):
    def order(self) -> Order:
        return self.order_of(IndependenceSettings(self.column("values"), filters=self.filters()))


class HomogeneityForm(InputForm):
    needs = "a row for each observation, with its value and its group"
    offers_measures = False

    groups = ColumnField("Groups", "Such as the day, the shift or the machine.", numeric=False)

    def order(self) -> Order:
        settings = HomogeneitySettings(self.column("values"), self.column("groups"), filters=self.filters())
        return self.order_of(settings)
