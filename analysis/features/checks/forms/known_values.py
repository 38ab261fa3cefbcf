"""Runs against values that are known without error."""

from typing import Any

from django import forms

from analysis.checks.kinds.analytic import AnalyticSettings
from analysis.checks.kinds.echo import EchoedInput, EchoSettings
from analysis.checks.kinds.littles_law import LittlesLawSettings
from analysis.errors import InputError
from analysis.features.checks.forms.base import choice_of, number_field
from analysis.features.checks.forms.table import (
    ColumnField,
    WithTolerance,
    tolerance_field,
    tolerance_in_field,
)
from analysis.features.checks.jobs import Order
from analysis.models import Check

TO_AGREE = "The largest gap that would not matter. Without one, random output can disagree but never agree."
OUTPUTS = {
    "utilisation": "Utilisation, from 0 to 1",
    "mean_wait": "Mean wait before service",
    "mean_queue": "Mean number waiting",
    "mean_time_in_system": "Mean time in the system",
    "mean_in_system": "Mean number in the system",
    "chance_of_waiting": "Share who wait, from 0 to 1",
}
MOST_INPUTS = 6


class AnalyticForm(WithTolerance):
    needs = "a row for each run of a simple queue, with outputs such as its utilisation or mean wait"
    folded = ("not_poisson", *WithTolerance.folded)

    arrival_rate = number_field(
        "Arrival rate", "Arrivals in one unit of time. Use that unit throughout.", required=True
    )
    mean_service = number_field("Mean service time", required=True)
    service_sd = number_field("Standard deviation of service time", "Leave blank if service is exponential.")
    servers = forms.IntegerField(label="Number of servers", initial=1, min_value=1, max_value=10**9)
    not_poisson = forms.BooleanField(
        label="Arrivals are not at random (Poisson), so check only the utilisation", required=False
    )
    utilisation = ColumnField(OUTPUTS["utilisation"], "Choose at least one of these outputs.", required=False)
    mean_wait = ColumnField(OUTPUTS["mean_wait"], required=False)
    mean_queue = ColumnField(OUTPUTS["mean_queue"], required=False)
    mean_time_in_system = ColumnField(OUTPUTS["mean_time_in_system"], required=False)
    mean_in_system = ColumnField(OUTPUTS["mean_in_system"], required=False)
    chance_of_waiting = ColumnField(OUTPUTS["chance_of_waiting"], required=False)
    tolerance = tolerance_field(TO_AGREE)
    tolerance_in = tolerance_in_field("each value from theory", "percent")

    def order(self) -> Order:
        given = self.cleaned_data
        if not (outputs := {name: self.column(name) for name in OUTPUTS if given[name]}):
            raise InputError("Choose the column of at least one output.")
        settings = AnalyticSettings(
            outputs,
            given["arrival_rate"],
            given["mean_service"],
            given["servers"],
            given["service_sd"],
            not given["not_poisson"],
            self.limits(),
            filters=self.filters(),
        )
        return self.order_of(settings)

    @classmethod
    def initial_from(cls, check: Check) -> dict[str, Any]:
        settings: Any = check.configured()
        outputs = {name: choice_of(column) for name, column in settings.outputs.items()}
        return super().initial_from(check) | outputs | {"not_poisson": not settings.poisson_arrivals}


class LittlesLawForm(WithTolerance):
    needs = "a row for each run, with its mean number in the system, arrival rate and mean time in the system"

    in_system = ColumnField("Mean number in the system")
    arrival_rate = ColumnField("Arrival rate")
    time_in_system = ColumnField("Mean time in the system", "In the same unit of time as the rate.")
    tolerance = tolerance_field("Those still present when a run ends leave a small gap.", required=True)
    tolerance_in = tolerance_in_field("the expected number", "percent")

    def order(self) -> Order:
        number, rate, time = map(self.column, ("in_system", "arrival_rate", "time_in_system"))
        limits: Any = self.limits()
        return self.order_of(LittlesLawSettings(number, rate, time, limits, filters=self.filters()))


class EchoForm(WithTolerance):
    needs = "a row for each run, with the inputs as the run observed them, such as its arrival rate"
    folded = (
        *(f"{part}_{n}" for n in range(3, MOST_INPUTS + 1) for part in ("observed", "specified")),
        *WithTolerance.folded,
    )

    tolerance = tolerance_field(TO_AGREE)
    tolerance_in = tolerance_in_field("each specified value", "percent")

    def own_fields(self) -> dict[str, forms.Field]:
        fields: dict[str, forms.Field] = {}
        for n in range(1, MOST_INPUTS + 1):
            fields[f"observed_{n}"] = ColumnField(f"Input {n}, as the runs report it", required=n == 1)
            fields[f"specified_{n}"] = number_field(f"Input {n}, as specified", required=n == 1)
        return fields

    def order(self) -> Order:
        inputs = []
        for n in range(1, MOST_INPUTS + 1):
            column, specified = self.optional_column(f"observed_{n}"), self.cleaned_data[f"specified_{n}"]
            if (column is None) != (specified is None):
                raise InputError(f"Input {n} needs both its column and the value that was specified.")
            if column:
                inputs.append(EchoedInput(column, specified))
        return self.order_of(EchoSettings(tuple(inputs), self.limits(), filters=self.filters()))

    @classmethod
    def initial_from(cls, check: Check) -> dict[str, Any]:
        settings: Any = check.configured()
        initial = super().initial_from(check)
        for n, each in enumerate(settings.inputs, 1):
            initial |= {f"observed_{n}": choice_of(each.observed), f"specified_{n}": each.specified}
        return initial
