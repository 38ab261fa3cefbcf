"""The main matching form: what a period is, and the measures that are simply a column."""

import re
from typing import Any

from django import forms
from django.http import QueryDict
from msgspec.structs import asdict, replace

from analysis.features.datasets.forms.fields import MENU_COLUMNS, RenamingField, column_field, unit_field
from analysis.features.datasets.forms.naming import is_identifier, label_and_unit, unused_key
from analysis.features.datasets.matching import with_way
from analysis.models.dataset_draft import Item, Matching
from analysis.models.fields import NAME_LENGTH
from analysis.tables.outline import ColumnOutline, Outline
from analysis.tables.recipe import Definition, Grouping
from analysis.tables.shaping.units import TIME_UNITS, standard_unit

MOST_TICKED_UNASKED = 12
MOST_MEASURES = 200
GROUPINGS = {
    "row": "Each row",
    "column": "All the rows that share a value, such as a day’s number",
    "day": "All the rows of one day",
    "week": "All the rows of one week",
    "shift": "All the rows of one shift",
    "file": "Each file",
}


class MatchingForm(forms.Form):
    by = forms.ChoiceField(label="One period is", choices=GROUPINGS)
    shift_starts = forms.CharField(
        label="Shifts start at", max_length=200, required=False, help_text="Such as 06:00, 14:00, 22:00."
    )
    each_file = forms.BooleanField(label="Each file is a separate run", required=False)
    one_run = forms.BooleanField(label="This is all one run, whatever the columns are called", required=False)
    consecutive = forms.NullBooleanField(
        label="Do the periods follow each other in time?",
        required=False,
        widget=forms.Select(choices=[("", "Tell from their names"), (True, "Yes"), (False, "No")]),
        help_text="Days do, so one may carry into the next. Sites and road links do not.",
    )
    rename = RenamingField("Rename periods", "Main St -> Main Street")
    clock_unit = unit_field("The clock counts in", "Not a plain number", TIME_UNITS)
    clock_start = forms.CharField(label="It reads zero at", max_length=8, required=False)

    def __init__(
        self, data: QueryDict | None, matching: Matching, items: list[Item], outline: Outline, fresh: bool
    ) -> None:
        period = matching.recipe.period
        spelt = {
            "shift_starts": ", ".join(period.shift_starts),
            "clock_unit": standard_unit(period.clock_unit),
        }
        super().__init__(data, initial=asdict(period) | spelt)
        self.start, self.items = matching, items
        hint = "The one with the date, time or step. Experts never see it."
        self.fields["column"] = column_field(outline, "Column that tells periods apart", help_text=hint)
        hint = "Where the model was run several times. Runs are never added together."
        self.fields["run"] = column_field(outline, "Column that tells runs apart", help_text=hint)
        self.within = [f"within_{n}" for n in range(len(period.within) + 1)]
        for name, column in zip(self.within, [*period.within, ""], strict=True):
            hint = "Such as the site, where one file holds the days of several."
            self.fields[name] = column_field(outline, "Separately for each", initial=column, help_text=hint)
        for item in filter(self._is_a_column, items):
            way = item.way_in(matching.recipe)
            self.fields[f"measure_{item.key}"] = column_field(
                outline, f"Column for {item.label}", "Not in this file", initial=way.column if way else ""
            )
        used = {
            period.column,
            period.run,
            *period.within,
            *(way.column for way in matching.recipe.measures.values()),
        }
        self.offered = {
            n: c for n, c in enumerate(outline.columns) if c.kind == "number" and c.name not in used
        }
        self.is_wide = len(self.offered) > MENU_COLUMNS
        self._offer_columns(ticked=fresh and not items)

    def _is_a_column(self, item: Item) -> bool:
        way = item.way_in(self.start.recipe)
        if way is None:
            return item.kind == "measure" and self.start.recipe.period.by == "row"
        return isinstance(way, Definition) and way == Definition(way.column, to_unit=way.to_unit)

    def _offer_columns(self, *, ticked: bool) -> None:
        likely = [column for column in self.offered.values() if column.mean and not is_identifier(column)]
        ticked = ticked and len(likely) <= MOST_TICKED_UNASKED
        for n, column in self.offered.items():
            self.fields[f"tick_{n}"] = forms.BooleanField(
                label=column.name, required=False, initial=ticked and column in likely
            )
            if self.is_wide:  # a post can hold only so many fields
                continue
            label, unit = label_and_unit(column)
            for part, field in {
                "label": forms.CharField(max_length=NAME_LENGTH, required=False, initial=label),
                "unit": forms.CharField(max_length=30, required=False, initial=unit),
                "decimals": forms.IntegerField(
                    min_value=0, max_value=10, required=False, initial=column.decimals
                ),
            }.items():
                field.label = field.widget.attrs["aria-label"] = f"{part.capitalize()} for {column.name}"
                self.fields[f"{part}_{n}"] = field

    def within_fields(self) -> list[forms.BoundField]:
        return [self[name] for name in self.within]

    def column_for(self, item: Item) -> forms.BoundField | None:
        return self[f"measure_{item.key}"] if self._is_a_column(item) else None

    def offers(self) -> list[dict[str, object]]:
        parts = ["tick"] if self.is_wide else ["tick", "label", "unit", "decimals"]
        return [
            {"column": c, **{part: self[f"{part}_{n}"] for part in parts}} for n, c in self.offered.items()
        ]

    def clean(self) -> dict[str, Any]:
        if self.cleaned_data.get("one_run") and self.cleaned_data.get("run"):
            self.add_error("one_run", "Choose a column for the runs or tick this, not both.")
        measures = [item.label.casefold() for item in self.items if item.kind == "measure"]
        ticked = self._ticked()
        if len(measures) + len(ticked) > MOST_MEASURES and ticked:
            raise forms.ValidationError(
                f"Choose at most {MOST_MEASURES} measures. A report needs only a few."
            )
        for n, column in ticked.items() if not self.is_wide else ():
            if (label := self._item(n, column, []).label).casefold() in measures:
                self.add_error(f"label_{n}", f"There is already a measure called “{label}”.")
            measures.append(label.casefold())
        return self.cleaned_data

    def matching(self) -> Matching:
        matching = replace(self.start, recipe=replace(self.start.recipe, period=self._grouping()))
        for item in filter(self._is_a_column, self.items):
            if self[name := f"measure_{item.key}"].initial != (column := self.cleaned_data[name]):
                way = Definition(column, to_unit=item.unit) if column else None
                matching = with_way(matching, item, way, is_new=False)
        for n, column in self._ticked().items():
            item = self._item(n, column, [*self.items, *matching.new_items])
            matching = with_way(matching, item, Definition(column.name, to_unit=item.unit), is_new=True)
        return matching

    def _ticked(self) -> dict[int, ColumnOutline]:
        given = self.cleaned_data
        keys = (given.get("column"), given.get("run"))
        offered = self.offered if given.get("by") == "row" else {}
        return {n: c for n, c in offered.items() if given.get(f"tick_{n}") and c.name not in keys}

    def _item(self, n: int, column: ColumnOutline, others: list[Item]) -> Item:
        given = self.cleaned_data
        label, unit = label_and_unit(column)
        label, decimals = given.get(f"label_{n}") or label, given.get(f"decimals_{n}")
        decimals = column.decimals if decimals is None else decimals
        return Item("measure", unused_key(label, others), label, given.get(f"unit_{n}", unit), decimals)

    def _grouping(self) -> Grouping:
        given = self.cleaned_data
        return Grouping(
            by=given["by"],
            column="" if given["by"] == "file" else given["column"],
            shift_starts=tuple(re.findall(r"[^,;\s]+", given["shift_starts"]))
            if given["by"] == "shift"
            else (),
            within=tuple(filter(None, (given[name] for name in self.within))),
            each_file=given["each_file"],
            clock_unit=given["clock_unit"],
            clock_start=given["clock_start"] or "00:00",
            run=given["run"],
            one_run=given["one_run"],
            consecutive=given["consecutive"],
            rename=given["rename"] if given["by"] in ("row", "column") else {},
        )
