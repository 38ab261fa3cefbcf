from collections.abc import Sequence
from typing import Any

from django import forms

from analysis.tables.outline import ColumnOutline, Outline

# Past this many, a column is typed with the help of one shared list, in place of a menu in each field.
MENU_COLUMNS = 60
UNIT_NAMES = {
    **{"ms": "milliseconds", "s": "seconds", "min": "minutes", "h": "hours", "day": "days", "week": "weeks"},
    **{"share": "a share (0 to 1)", "%": "per cent"},
}


def exact_name(outline: Outline, name: str) -> str:
    """As the file spells it. A study file, or someone typing, may differ in case and spaces."""
    names = [column.name for column in outline.columns]
    if not name or name in names:
        return name
    from analysis.tables.table import loose

    alike = [each for each in names if loose(each) == loose(name)]
    return alike[0] if len(alike) == 1 else name


class ColumnField(forms.ChoiceField):
    def __init__(self, outline: Outline, **options: Any) -> None:
        super().__init__(**options)
        self.outline = outline

    def prepare_value(self, value: Any) -> str:
        return exact_name(self.outline, value or "")

    def to_python(self, value: Any) -> str:
        return self.prepare_value(value)


def column_field(outline: Outline, label: str, blank: str = "None", **options: Any) -> forms.ChoiceField:
    names = [(column.name, _menu_text(column)) for column in outline.columns]
    typed = forms.TextInput({"list": "columns", "autocomplete": "off", "placeholder": blank})
    return ColumnField(
        outline,
        label=label,
        choices=[("", blank), *names],
        widget=typed if len(names) > MENU_COLUMNS else forms.Select,
        error_messages={"invalid_choice": "The file has no column “%(value)s”."},
        **{"required": False, **options},
    )


def _menu_text(column: ColumnOutline) -> str:
    """A column with no name is known by its first cells."""
    if not (column.name.startswith("column ") and column.name.removeprefix("column ").isdecimal()):
        return column.name
    cells = [cell if len(cell) <= 10 else f"{cell[:8]}…" for cell in column.first if cell][:3]
    return f"{column.name}: {', '.join(cells)}" if cells else column.name


def unit_field(label: str, blank: str, units: Sequence[str], **options: Any) -> forms.ChoiceField:
    choices = [("", blank), *((unit, UNIT_NAMES[unit]) for unit in units)]
    return forms.ChoiceField(label=label, choices=choices, required=False, **options)


class LinesField(forms.CharField):
    """A tuple of texts, one to a line."""

    def __init__(self, label: str, help_text: str) -> None:
        widget = forms.Textarea({"rows": 2})
        super().__init__(label=label, help_text=help_text, required=False, max_length=10_000, widget=widget)

    def prepare_value(self, value: Any) -> Any:
        return "\n".join(value) if isinstance(value, tuple | list) else value

    def clean(self, value: Any) -> tuple[str, ...]:
        return tuple(line.strip() for line in super().clean(value).splitlines() if line.strip())


class RenamingField(LinesField):
    """Labels and their new names, written one pair to a line."""

    def __init__(self, label: str, example: str) -> None:
        super().__init__(
            label, f"Where the other side calls them something else. One to a line, as in {example}."
        )

    def prepare_value(self, value: Any) -> Any:
        return (
            "\n".join(f"{old} -> {new}" for old, new in value.items()) if isinstance(value, dict) else value
        )

    def clean(self, value: Any) -> Any:
        names: dict[str, str] = {}
        for line in super().clean(value):
            old, _, new = (part.strip() for part in line.rpartition("->" if "->" in line else "="))
            if not old or not new:
                raise forms.ValidationError(f"“{line}” needs the file’s label, then ->, then the new label.")
            if names.setdefault(old, new) != new:
                raise forms.ValidationError(f"“{old}” is given two new labels.")
        return names
