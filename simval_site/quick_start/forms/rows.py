"""One measure, and one chart, on "Is this right?"."""

from collections.abc import Mapping

from django import forms
from django.http import QueryDict
from msgspec.structs import asdict

from analysis.features.datasets.forms.fields import UNIT_NAMES
from analysis.models.fields import NAME_LENGTH
from analysis.tables.outline import Outline
from analysis.web.forms import refusal_on
from simval_site.quick_start.answers import (
    BY_CATEGORY,
    BY_COLUMNS,
    BY_HOUR,
    SIDES,
    SUMMARIES,
    ChartRow,
    MeasureRow,
    RowFigures,
    Shown,
    Side,
)
from simval_site.quick_start.forms.menus import column_choices, menu
from simval_site.quick_start.forms.periods import WHOSE
from simval_site.quick_start.gaps import gaps_in

SCOPES = {"behaviour": "In its behaviour", "mean": "On average"}
FAMILY = "family:"


class MeasureForm(forms.Form):
    label = forms.CharField(label="Name", max_length=NAME_LENGTH // 2, required=False)
    summary = menu("A period’s figure", {"": "Automatic", **SUMMARIES})
    unit = forms.CharField(max_length=30, required=False)
    simulated_unit = menu("Model’s column is in", {"": "Same unit", **UNIT_NAMES})
    tolerance = forms.CharField(max_length=60, required=False)
    scope = menu("Must be right", SCOPES)
    remove = forms.BooleanField(required=False)

    def __init__(
        self, data: QueryDict | None, row: MeasureRow, shown: Shown, outlines: Mapping[Side, Outline]
    ) -> None:
        super().__init__(data, initial=asdict(row), prefix=f"measure-{row.number}")
        self.number, self.title = row.number, row.label or "New measure"
        self.figures = shown.figures.get(row.number, RowFigures())
        for side in SIDES:
            columns = column_choices(outlines[side], numbers_only=True, keep=getattr(row, side))
            columns |= {gap: gap for gap in gaps_in(outlines[side])}
            self.fields[side] = menu(f"{WHOSE[side]} column", {"": "Choose", **columns})
            weights = column_choices(outlines[side], numbers_only=True, keep=getattr(row, f"{side}_weight"))
            self.fields[f"{side}_weight"] = menu(
                f"{WHOSE[side]} rows weighted by", {"": "Nothing", **weights}
            )

    @property
    def is_spare(self) -> bool:
        typed = ("label", "real", "simulated", "summary", "tolerance")
        return not self.errors and not any(self[name].value() for name in typed)

    def clean_tolerance(self) -> str:
        from analysis.inference.tolerances import written_tolerance  # numpy loads only when it is needed

        typed = self.cleaned_data["tolerance"]
        if typed and not self["remove"].value():
            with refusal_on(self, "tolerance"):
                written_tolerance(typed, self.cleaned_data.get("label") or self.title)
        return typed

    def require_both_columns(self) -> None:
        """Only to compare. Until then, half a row is kept as it is."""
        if not self.errors and (row := self.row()) and not row.is_complete:
            self.add_error("simulated" if row.real else "real", "Choose a column, or remove the measure.")

    def row(self) -> MeasureRow | None:
        """None if it was removed, or left blank."""
        given = dict(self.cleaned_data)
        if given.pop("remove") or self.is_spare:
            return None
        given["scope"] = given["scope"] or "behaviour"
        return MeasureRow(number=self.number, **given)


class ChartForm(forms.Form):
    label = forms.CharField(label="Title", max_length=NAME_LENGTH, required=False)
    remove = forms.BooleanField(required=False)

    def __init__(
        self, data: QueryDict | None, number: int, row: ChartRow, measures: Mapping[int, str], shown: Shown
    ) -> None:
        of = FAMILY + row.family if row.family else str("" if row.measure is None else row.measure)
        super().__init__(data, initial={"of": of, "by": row.by, "label": row.label}, prefix=f"chart-{number}")
        self.number = number
        self.fields["label"].widget.attrs["placeholder"] = "Automatic"
        if row.family:
            self.fields["of"] = menu("Shows", {of: row.family})
            self.fields["by"] = menu("By", {BY_COLUMNS: "Its numbered columns"})
            return
        self.fields["of"] = menu("Shows", {"": "Choose"} | {str(key): name for key, name in measures.items()})
        self.fields["of"].widget.attrs["data-measures"] = True
        axes = {BY_HOUR: "Hour"} | {BY_CATEGORY + name: name for name in shown.categories}
        self.fields["by"] = menu("By", axes | {row.by: axes.get(row.by, row.by.removeprefix(BY_CATEGORY))})

    @property
    def is_spare(self) -> bool:
        return not self.errors and not self["of"].value()

    def row(self) -> ChartRow | None:
        """None if it was removed, or left blank."""
        given = self.cleaned_data
        if given["remove"] or not given["of"]:
            return None
        if given["of"].startswith(FAMILY):
            return ChartRow(by=BY_COLUMNS, family=given["of"].removeprefix(FAMILY), label=given["label"])
        return ChartRow(measure=int(given["of"]), by=given["by"] or BY_HOUR, label=given["label"])
