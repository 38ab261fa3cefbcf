"""How one measure, breakdown or piece of context is made from the rows."""

from typing import Any

from django import forms
from django.http import QueryDict
from msgspec.structs import asdict

from analysis.features.datasets.forms.fields import RenamingField, column_field, unit_field
from analysis.features.datasets.forms.naming import unused_key
from analysis.models.dataset_draft import Item, ItemKind, Way
from analysis.models.fields import NAME_LENGTH
from analysis.tables.averages import is_average_name, likely_weights, weight_question
from analysis.tables.outline import Outline
from analysis.tables.recipe import Context, Definition
from analysis.tables.shaping.units import TIME_UNITS, UNITS, standard_unit

STATISTICS = {
    "value": "The period’s one value",
    "count": "The number of rows",
    "mean": "The mean",
    "sum": "The total",
    "ratio": "A ratio: the total of one column over that of another",
    "median": "The median",
    "percentile": "A percentile",
    "minimum": "The lowest",
    "maximum": "The highest",
    "share_over": "The percentage over a threshold",
    "time_weighted_mean": "The mean of a level over time, such as queue length",
}


class WayForm(forms.Form):
    """Of an item that the study already has, it changes only the way, and not the label or unit."""

    kind: ItemKind
    label = forms.CharField(max_length=NAME_LENGTH, help_text="As experts will read it on a report.")

    def __init__(
        self,
        data: QueryDict | None,
        outline: Outline,
        item: Item | None,
        way: Any,
        is_new: bool,
        others: list[Item],
        has_several_rows: bool = False,
    ) -> None:
        super().__init__(data, initial=asdict(item) if item else {})
        self.existing, self.is_new, self.others = item, is_new, others
        self.has_several_rows = has_several_rows  # to a period
        self.prepare(outline, way)
        for name in () if is_new else ("label", "unit", "decimals", "axis_label"):
            self.fields.pop(name, None)

    def prepare(self, outline: Outline, way: Any) -> None:
        raise NotImplementedError

    def way(self) -> Way:
        raise NotImplementedError

    def clean_label(self) -> str:
        label = self.cleaned_data["label"]
        if any(
            (other.kind, other.label.casefold()) == (self.kind, label.casefold()) for other in self.others
        ):
            raise forms.ValidationError("The study already has one with this label.")
        return label

    def item(self) -> Item:
        if self.existing and not self.is_new:
            return self.existing
        given = self.cleaned_data
        key = self.existing.key if self.existing else unused_key(given["label"], self.others)
        looks = {name: given[name] for name in ("unit", "decimals", "axis_label") if name in given}
        return Item(self.kind, key, given["label"], **looks)


class MeasureWayForm(WayForm):
    kind: ItemKind = "measure"
    unit = forms.CharField(max_length=30, required=False)
    decimals = forms.IntegerField(min_value=0, max_value=10, initial=1)
    statistic = forms.ChoiceField(label="Work out", choices=STATISTICS)
    percentile = forms.FloatField(label="Which percentile", min_value=0, max_value=100, required=False)
    unweighted = forms.BooleanField(label="Each row counts the same", required=False)
    threshold = forms.FloatField(required=False)
    from_unit = unit_field("The file’s values are in", "No conversion", UNITS)
    to_unit = unit_field(
        "Convert them to", "The report’s unit", UNITS, help_text="A threshold or band is in this unit."
    )

    def prepare(self, outline: Outline, way: Definition) -> None:
        self.dated = {column.name for column in outline.columns if column.kind == "datetime"}
        hint = "For the time between two moments, such as a wait: the earlier one."
        self.fields["column"] = column_field(outline, "Of the column")
        self.fields["since"] = column_field(outline, "Minus the column", help_text=hint)
        self.fields["clock"] = column_field(outline, "Column with the time of each row")
        self.numeric = [column.name for column in outline.columns if column.kind == "number"]
        hint = "If each row is itself an average: the number of cases behind it."
        self.fields["weight"] = column_field(outline, "Weighted by the column", help_text=hint)
        hint = "With the unit %, the ratio is a percentage."
        self.fields["per"] = column_field(outline, "Divided by the total of", help_text=hint)
        units = {name: standard_unit(getattr(way, name)) for name in ("from_unit", "to_unit")}
        self.initial.update(asdict(way), **units)

    def clean(self) -> dict[str, Any]:
        if not self.errors:
            self.check_value(self.definition())
        if not self.errors and self.has_several_rows:
            self._ask_about_a_weight(self.definition())
        return self.cleaned_data

    def _ask_about_a_weight(self, value: Definition) -> None:
        is_answered = value.weight or value.unweighted
        if value.statistic == "mean" and is_average_name(value.column) and not is_answered:
            question = weight_question(value.column, likely_weights(value.column, self.numeric))
            self.add_error("weight", f"{question} If not, tick “Each row counts the same”.")

    def check_value(self, value: Definition, *, needs_column: bool = True) -> None:
        if needs_column and value.statistic != "count" and not value.column:
            self.add_error("column", "Say which column holds the values.")
        needs = {
            "percentile": "percentile",
            "share_over": "threshold",
            "time_weighted_mean": "clock",
            "ratio": "per",
        }
        if (needed := needs.get(value.statistic)) and getattr(value, needed) in (None, ""):
            self.add_error(needed, "This is needed for what you chose to work out.")
        is_a_time_gap = value.since in self.dated
        if (value.from_unit or is_a_time_gap) and not value.to_unit and value.statistic != "count":
            self.add_error("to_unit", "Say which unit to convert to.")

    def definition(self, statistic: str = "") -> Definition:
        given = self.cleaned_data
        chosen: Any = statistic or given["statistic"]
        # A count, a share and a histogram are not in the unit of their column.
        own_unit = "" if statistic or chosen in ("count", "share_over") else self.item().unit
        return Definition(
            column=given["column"],
            statistic=chosen,
            since=given["since"],
            percentile=given["percentile"] if chosen == "percentile" else None,
            threshold=given["threshold"] if chosen == "share_over" else None,
            clock=given["clock"] if chosen == "time_weighted_mean" else "",
            from_unit=given["from_unit"],
            to_unit=self._target(given["to_unit"], own_unit),
            weight=given["weight"] if chosen == "mean" else "",
            unweighted=chosen == "mean" and given["unweighted"] and not given["weight"],
            per=given["per"] if chosen == "ratio" else "",
        )

    def _target(self, chosen: str, own_unit: str) -> str:
        if chosen and standard_unit(own_unit) in TIME_UNITS and chosen != standard_unit(own_unit):
            self.add_error("to_unit", f"Reports show this in {own_unit}, so convert it to that.")
        return chosen or own_unit

    def way(self) -> Way:
        return self.definition()


class ContextWayForm(WayForm):
    kind: ItemKind = "context"
    part = forms.ChoiceField(
        label="Show",
        choices={"value": "The column’s value, such as staffing", "weekday": "The weekday of its date"},
    )
    rename = RenamingField("Rename values", "Mon -> Monday")

    def prepare(self, outline: Outline, way: Context) -> None:
        self.fields["column"] = column_field(outline, "Column", "Choose one", required=True)
        self.initial.update(asdict(way))
        self.order_fields(["label", "column", "part", "rename"])

    def way(self) -> Way:
        given = self.cleaned_data
        return Context(given["column"], given["part"], given["rename"] if given["part"] == "value" else {})
