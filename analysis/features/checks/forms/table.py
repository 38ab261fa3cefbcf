"""Forms that pick columns from one dataset."""

from typing import Any

from django import forms

from analysis.checks.settings import Column, Limits
from analysis.features.checks.forms.base import CheckForm, choice_of, number_field, radios
from analysis.features.checks.jobs import Order
from analysis.models import Dataset, Measure, Study, Version
from analysis.models.fields import NAME_LENGTH
from analysis.tables.recipe import Filter

TESTS = {"=": "is", "!=": "is not", "<": "is under", "<=": "is at most", ">": "is over", ">=": "is at least"}


class ColumnField(forms.ChoiceField):
    """Its form fills in the choices, and turns the one chosen into a Column."""

    def __init__(
        self, label: str, help_text: str = "", *, numeric: bool = True, required: bool = True
    ) -> None:
        super().__init__(label=label, help_text=help_text, required=required)
        self.numeric = numeric


class TableForm(CheckForm):
    needs: str  # what the table must hold
    offers_measures = True
    of_a_version = True

    where = ColumnField(
        "Use only the rows where",
        "A column, to keep one run or leave out a warm-up.",
        numeric=False,
        required=False,
    )
    where_test = forms.ChoiceField(label="Condition", choices=TESTS, initial="=", required=False)
    where_value = forms.CharField(label="Value", max_length=NAME_LENGTH, required=False)
    folded: tuple[str, ...] = ("where", "where_test", "where_value")

    def __init__(self, data: Any, *, study: Study, dataset: Dataset, initial: dict[str, Any]) -> None:
        super().__init__(data, study=study, initial=initial)
        self.dataset, self.measures = dataset, {measure.key: measure for measure in study.measures.all()}
        self.fields = self.own_fields() | self.fields
        if self.of_a_version and dataset.version is None:
            self.add_version_field(study.versions.all())
        held = dataset.shape().measures if self.offers_measures else {}
        measures = [Column(m.key, m.label, m.unit, True) for m in self.measures.values() if m.key in held]
        found = dataset.outlined().columns
        every = [Column(each.name, each.name, each.unit) for each in found]
        # A column with a stray cell is offered, so that choosing it brings a sentence naming the row.
        numbers = [Column(c.name, c.name, c.unit) for c in found if c.kind == "number" or c.doubt]
        self.columns = {choice_of(column): column for column in (*measures, *every)}
        for field in self.fields.values():
            if isinstance(field, ColumnField):
                field.choices = (
                    _choices(field, measures, numbers) if field.numeric else _choices(field, [], every)
                )

    def own_fields(self) -> dict[str, forms.Field]:
        """Fields to put before the declared ones."""
        return {}

    def clean(self) -> dict[str, Any]:
        given = self.cleaned_data
        if given.get("where") and given.get("where_value") == "":
            self.add_error("where_value", "Give the value that the rows must be compared with.")
        elif given.get("where_value") and given.get("where") == "":
            self.add_error("where", "Choose the column that this value applies to.")
        return given

    def column(self, field: str) -> Column:
        return self.columns[self.cleaned_data[field]]

    def optional_column(self, field: str) -> Column | None:
        return self.columns.get(self.cleaned_data[field])

    def filters(self) -> tuple[Filter, ...]:
        given, column = self.cleaned_data, self.optional_column("where")
        return (Filter(column.name, given["where_test"] or "=", given["where_value"]),) if column else ()

    def measure_of(self, column: Column) -> Measure | None:
        return self.measures.get(column.name) if column.is_measure else None

    def version(self) -> Version | None:
        return self.dataset.version or self.cleaned_data.get("version")

    def order_of(self, settings: Any, measure: Measure | None = None, real: Dataset | None = None) -> Order:
        datasets = {"table": self.dataset} | ({"real": real} if real else {})
        return Order(settings, datasets, self.version(), measure, self.cleaned_data.get("seed") or 0)


def tolerance_field(help_text: str, *, required: bool = False) -> forms.FloatField:
    return number_field("Tolerance, either way", help_text, required=required)


def tolerance_in_field(of: str, initial: str) -> forms.ChoiceField:
    choices = {"unit": "The values’ own unit", "percent": f"Per cent of {of}"}
    return radios("The tolerance is in", choices, initial=initial)


class WithTolerance(TableForm):
    def clean_tolerance(self) -> float | None:
        if (tolerance := self.cleaned_data["tolerance"]) is not None and tolerance <= 0:
            raise forms.ValidationError("Give a tolerance above zero.")
        return tolerance

    def limits(self) -> Limits | None:
        size = self.cleaned_data["tolerance"]
        return size and Limits(-size, size, self.cleaned_data["tolerance_in"] == "percent")


def _choices(field: ColumnField, measures: list[Column], columns: list[Column]) -> list[Any]:
    blank = ("", "Choose…" if field.required else "None")
    of_files = [(choice_of(column), column.label) for column in columns]
    if not measures:
        return [blank, *of_files]
    of_periods = [(choice_of(column), column.label) for column in measures]
    return [blank, ("Measures: a value for each period", of_periods), ("Columns of the file", of_files)]
