from typing import Any

import msgspec
from django import forms
from django.http import QueryDict

from analysis.features.datasets.forms.fields import MENU_COLUMNS, LinesField
from analysis.models.dataset_draft import Draft
from analysis.tables.limits import MAX_ROWS
from analysis.tables.outline import Outline
from analysis.tables.read_options import Reading

LABELS = {
    "sheet": "Sheet",
    "encoding": "Text encoding",
    "delimiter": "Cells are separated by",
    "decimal": "Decimal mark",
    "header_row": "Row of headings",
    "date_order": "Order of dates",
    "durations": "A time like 4:18 is",
    "transposed": "Layout",
    "keep_totals": "Rows that look like totals",
    "year": "Year of EnergyPlus stamps",
    "missing": "Also means “no value”",
    "text_columns": "Columns kept as written",
    "entity_column": "Column that says whose event it is",
    "event_column": "Column that names the event",
    "time_column": "Column with its time",
}
EVENT_LOG = ("entity_column", "event_column", "time_column")
CHOICES = {
    "encoding": {
        **{"utf-8": "Unicode (UTF-8)", "utf-16": "Unicode (UTF-16)", "cp1252": "Western European"},
        **{"cp1250": "Central European", "cp1251": "Cyrillic", "cp1253": "Greek", "cp1254": "Turkish"},
        **{"cp1255": "Hebrew", "cp1256": "Arabic", "cp1257": "Baltic", "cp850": "DOS", "mac_roman": "Mac"},
        **{"cp932": "Japanese", "gb18030": "Simplified Chinese", "cp950": "Traditional Chinese"},
        "cp949": "Korean",
    },
    "delimiter": {
        ",": "Commas",
        ";": "Semicolons",
        "\t": "Tabs",
        "|": "Vertical bars",
        " ": "Spaces",
        ":": "Colons",
    },
    "decimal": {".": "Point (1,234.5)", ",": "Comma (1.234,5)"},
    "date_order": {"dmy": "Day, month, year", "mdy": "Month, day, year", "ymd": "Year, month, day"},
    "durations": {"h:mm": "Hours and minutes", "m:ss": "Minutes and seconds"},
    "transposed": {"false": "Headings along the top", "true": "Headings down the side"},
    "keep_totals": {"false": "Left out", "true": "Kept as data"},
}


def reading_facts(reading: Reading) -> dict[str, tuple[str, str]]:
    """For each option that was settled: its label, and its value in words."""
    facts = {}
    for option, value in _spelt(reading).items():
        words = ", ".join(value) if isinstance(value, tuple) else CHOICES.get(option, {}).get(value, value)
        facts[option] = (LABELS[option], "None" if (option, value) == ("header_row", "0") else words)
    return facts


def _spelt(reading: Reading) -> dict[str, Any]:
    """As a form sends them."""
    values = {option: value for option, value in msgspec.structs.asdict(reading).items() if value is not None}
    values.pop("rules", None)  # nobody's choice
    return {k: v if isinstance(v, str | tuple) else str(v).lower() for k, v in values.items()}


class ReadingForm(forms.Form):
    """Every option of a Reading. One that the file leaves in doubt is asked as a question."""

    header_row = forms.IntegerField(
        label=LABELS["header_row"],
        min_value=0,
        max_value=MAX_ROWS,
        required=False,
        help_text="0 if there is none.",
    )
    year = forms.IntegerField(label=LABELS["year"], min_value=1, max_value=9000, required=False)
    missing = LinesField(LABELS["missing"], "One to a line, such as -999.")
    text_columns = LinesField(LABELS["text_columns"], "Their names, one to a line.")

    def __init__(self, data: QueryDict | None, draft: Draft, settled: Reading, outline: Outline) -> None:
        super().__init__(data, initial=_spelt(draft.reading))
        guesses = reading_facts(settled)
        for option, known in {"sheet": {sheet: sheet for sheet in outline.sheets}, **CHOICES}.items():
            chosen = self.initial.get(option)
            guess = f" ({guesses[option][1]})" if option in guesses and not chosen else ""
            if choices := ({chosen: chosen} if chosen else {}) | known:
                self.fields[option] = forms.ChoiceField(
                    label=LABELS[option], choices={"": f"Automatic{guess}", **choices}, required=False
                )
        for option in EVENT_LOG:
            # Once the log has been turned, the outline no longer has the columns that were chosen.
            names = [self.initial.get(option), *(column.name for column in outline.columns[:MENU_COLUMNS])]
            choices = {"": "None"} | {name: name for name in names if name}
            self.fields[option] = forms.ChoiceField(label=LABELS[option], choices=choices, required=False)
        if settled.year is None:  # only the reader of such stamps settles it
            del self.fields["year"]
        self.asked = [question.option for question in draft.questions]
        for question in draft.questions:
            self.fields[question.option] = forms.ChoiceField(
                label=question.text, choices=question.choices, required=False, widget=forms.RadioSelect
            )
        self.order_fields(list(LABELS))

    def questions(self) -> list[forms.BoundField]:
        return [self[option] for option in self.asked]

    def options(self) -> list[forms.BoundField]:
        return [field for field in self if field.name not in (*self.asked, *EVENT_LOG)]

    def event_log(self) -> list[forms.BoundField]:
        return [self[option] for option in EVENT_LOG]

    def reading(self) -> Reading:
        given = {option: value for option, value in self.cleaned_data.items() if value not in ("", None, ())}
        return msgspec.convert(given, Reading, strict=False)
