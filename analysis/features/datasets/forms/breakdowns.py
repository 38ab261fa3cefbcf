import math
import re
from itertools import pairwise
from typing import Any

from django import forms
from msgspec.structs import replace

from analysis.features.datasets.forms.definition_forms import MeasureWayForm
from analysis.features.datasets.forms.fields import LinesField, RenamingField, column_field, exact_name
from analysis.models.dataset_draft import ItemKind, Way
from analysis.models.fields import NAME_LENGTH
from analysis.tables.outline import Outline
from analysis.tables.recipe import Breakdown, Definition
from analysis.tables.run_keys import is_hour_name
from analysis.tables.shaping.describe import plain

BREAKDOWNS = {
    "hour": "Hour of the day",
    "category": "Category",
    "bins": "Bands of a value (a histogram)",
    "columns": "Columns: the file has one for each label",
}


class BreakdownWayForm(MeasureWayForm):
    kind: ItemKind = "breakdown"
    decimals = forms.IntegerField(min_value=0, max_value=10, initial=0)
    axis_label = forms.CharField(max_length=NAME_LENGTH, required=False, help_text="Such as “Hour”.")
    by = forms.ChoiceField(label="Break down by", choices=BREAKDOWNS)
    edges = forms.CharField(
        label="Edges of the bands", max_length=2000, required=False, help_text="Such as 0, 5, 10, 30."
    )
    names = LinesField(
        "Labels for the ticked columns", "One to a line, in the order above. If blank, their names."
    )
    labels = LinesField("Show only these labels", "One to a line, in the order wanted, such as 08:00.")
    rename = RenamingField("Rename labels", "Walk in -> walk-in")

    def prepare(self, outline: Outline, way: Any) -> None:
        super().prepare(outline, way.value)
        numeric = [column.name for column in outline.columns if column.kind == "number"]
        self.fields["source"] = column_field(outline, "Column with the time or category")
        self.fields["columns"] = forms.MultipleChoiceField(
            choices=[(name, name) for name in numeric], required=False, widget=forms.CheckboxSelectMultiple
        )
        labels = {exact_name(outline, column): label for label, column in way.columns.items()}
        self.initial.update(
            by=way.by,
            source=way.column,
            labels=way.labels,
            rename=way.rename,
            columns=list(labels),
            edges=", ".join(map(plain, way.edges)),
            names=[labels[name] for name in numeric if name in labels] or list(way.columns),
        )
        if way.by == "bins":
            self.initial["column"] = way.value.column or way.column

    def clean_edges(self) -> tuple[float, ...]:
        if self.cleaned_data.get("by") != "bins":
            return ()
        try:
            edges = tuple(map(float, re.findall(r"[^,;\s]+", self.cleaned_data["edges"])))
        except ValueError:
            edges = ()
        if not edges or not all(map(math.isfinite, edges)) or any(a >= b for a, b in pairwise(edges)):
            raise forms.ValidationError("Give numbers that rise, such as 0, 2.5, 10, 30.")
        return edges

    def clean(self) -> dict[str, Any]:
        given = self.cleaned_data
        if self.errors:
            return given
        if given["by"] in ("hour", "category") and not given["source"]:
            self.add_error("source", "Say which column to break the rows down by.")
        elif given["by"] == "columns" and not given["columns"]:
            self.add_error("columns", "Tick the column for each label.")
        elif (
            given["by"] == "columns"
            and given["names"]
            and not (len(given["names"]) == len(set(given["names"])) == len(given["columns"]))
        ):
            self.add_error("names", "Give a different label for each ticked column.")
        else:
            self.check_value(self._value(), needs_column=given["by"] != "columns")
        return given

    def _value(self) -> Definition:
        if self.cleaned_data["by"] == "columns":
            self.cleaned_data.update(column="", since="")
            if self.cleaned_data["statistic"] == "count":
                self.cleaned_data["statistic"] = "value"
        return self.definition("value" if self.cleaned_data["by"] == "bins" else "")

    def way(self) -> Way:
        given = self.cleaned_data
        value, by = self._value(), given["by"]
        if by == "bins":
            value = replace(value, statistic="count")
        columns = dict(zip(given["names"] or given["columns"], given["columns"], strict=False))
        source = given["source"] if by in ("hour", "category") else ""
        return Breakdown(
            by,
            value,
            source,
            given["edges"],
            columns if by == "columns" else {},
            given["labels"],
            rename=given["rename"] if source else {},
            hour_labels=by == "hour" and is_hour_name(source),
        )
