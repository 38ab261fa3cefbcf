"""A form for each type of block. Its fields are named as the block's are."""

from collections.abc import Mapping
from typing import Any, ClassVar

from django import forms

from reviews.records.layout import MOST_COLUMNS, TEXT_LENGTH, TITLE_LENGTH, Kind

Offer = Mapping[Kind, Mapping[str, str]]  # what a report could show: each key with its label


class LinesField(forms.CharField):
    def to_python(self, value: Any) -> str:
        """Browsers count a line break as one character, and send two."""
        return (super().to_python(value) or "").replace("\r\n", "\n")


def ticks(label: str, missing: str = "", **options: Any) -> forms.MultipleChoiceField:
    errors = {"required": missing, "invalid_choice": "The study no longer has “%(value)s”."}
    return forms.MultipleChoiceField(
        label=label,
        required=bool(missing),
        widget=forms.CheckboxSelectMultiple,
        error_messages=errors,
        **options,
    )


def heading() -> forms.CharField:
    return forms.CharField(label="Heading", max_length=TITLE_LENGTH, required=False)


class BlockForm(forms.Form):
    name: ClassVar[str]
    picks: ClassVar[tuple[str, Kind] | None] = None  # the field that picks what to show, and from what
    use_required_attribute = False

    def __init__(self, *arguments: Any, offer: Offer, **options: Any) -> None:
        super().__init__(*arguments, **options)
        if self.picks:
            field_name, kind = self.picks
            field = self.fields[field_name]
            assert isinstance(field, forms.ChoiceField)
            # Ticked ones first, in their order: browsers send them as they stand on the page.
            ticked = self.initial.get(field_name, ()) if isinstance(field, forms.MultipleChoiceField) else ()
            keys = dict.fromkeys([*ticked, *offer[kind]])
            field.choices = [(key, offer[kind][key]) for key in keys if key in offer[kind]]


class FiguresForm(BlockForm):
    name, picks = "Headline figures", ("measures", "measure")
    title = heading()
    measures = ticks("Measures", "Tick at least one measure, or remove the block.")


class ChartForm(BlockForm):
    name, picks = "Chart", ("breakdown", "breakdown")
    title = heading()
    breakdown = forms.ChoiceField(label="What it shows")
    kind = forms.ChoiceField(
        label="Drawn as", choices=[("bar", "Bars"), ("line", "A line"), ("histogram", "A histogram")]
    )


class TableForm(BlockForm):
    name, picks = "Table", ("breakdowns", "breakdown")
    title = heading()
    breakdowns = ticks("Columns", "Tick at least one column, or remove the block.")

    def clean_breakdowns(self) -> list[str]:
        if len(self.cleaned_data["breakdowns"]) > MOST_COLUMNS:
            raise forms.ValidationError(f"A table has room for {MOST_COLUMNS} columns. Add a second table.")
        return self.cleaned_data["breakdowns"]


class ContextForm(BlockForm):
    name, picks = "Context", ("items", "context")
    items = ticks("Items", "Tick at least one item, or remove the block.")


class TextForm(BlockForm):
    name = "Fixed text"
    text = LinesField(
        label="Text",
        help_text="The same on every report.",
        max_length=TEXT_LENGTH,
        widget=forms.Textarea(attrs={"rows": 3}),
        error_messages={"required": "Write the text, or remove the block."},
    )


BLOCK_FORMS: dict[str, type[BlockForm]] = {
    "figures": FiguresForm,
    "chart": ChartForm,
    "table": TableForm,
    "context": ContextForm,
    "text": TextForm,
}
