import re
from typing import Any

from django import forms

from analysis.features.datasets.forms.fields import column_field
from analysis.models.fields import NAME_LENGTH
from analysis.tables.outline import Outline
from analysis.tables.recipe import Filter

TESTS = {
    **{"=": "is", "!=": "is not", "<": "is under", "<=": "is at most"},
    **{">": "is over", ">=": "is at least", "present": "is not blank"},
}


class FilterForm(forms.Form):
    test = forms.ChoiceField(label="Condition", choices=TESTS)
    value = forms.CharField(
        max_length=NAME_LENGTH,
        required=False,
        help_text="Text, a number, or a date such as 2026-01-31 08:00.",
    )

    def __init__(self, *args: Any, outline: Outline) -> None:
        super().__init__(*args)
        self.fields["column"] = column_field(outline, "Column", "Choose one", required=True)
        self.order_fields(["column"])
        self.numeric = {column.name for column in outline.columns if column.kind == "number"}

    def clean(self) -> dict[str, Any]:
        given = self.cleaned_data
        if given.get("test") != "present" and given.get("value") == "":
            self.add_error("value", "Give the value to compare with.")
        return given

    def rule(self) -> Filter:
        column, test, value = (self.cleaned_data[name] for name in ("column", "test", "value"))
        is_number = column in self.numeric and re.fullmatch(r"-?\d{1,15}(\.\d+)?", value)
        return Filter(column, test, "" if test == "present" else float(value) if is_number else value)
