"""The menus of columns on "Is this right?"."""

from django import forms

from analysis.tables.outline import Outline

LONGEST_MENU = 300


def column_choices(outline: Outline, *, numbers_only: bool = False, keep: str = "") -> dict[str, str]:
    """`keep` is offered even if it is far down a wide file."""
    usable = [each.name for each in outline.columns if each.kind == "number" or not numbers_only]
    return {name: name for position, name in enumerate(usable) if position < LONGEST_MENU or name == keep}


def menu(label: str, choices: dict[str, str]) -> forms.ChoiceField:
    return forms.ChoiceField(label=label, choices=choices, required=False)
