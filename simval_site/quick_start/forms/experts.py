from collections.abc import Sequence
from typing import Any

from django import forms
from django.http import QueryDict

from analysis.models.fields import NAME_LENGTH, TEXT_LENGTH
from analysis.web.forms import text_field
from reviews.panels.seats import MOST_EXPERTS
from reviews.reports.audit import Flag

ACCEPT = "accept"


class AskForm(forms.Form):
    """The panel, and what to do about each of the audit's flags. A flag's fields are named by its code."""

    names = text_field(
        "Experts’ names",
        rows=5,
        help_text="One to a line. Choose people who know the real system and have not seen the model’s "
        "output. With fewer than five, the result speaks for them alone.",
    )

    def __init__(self, data: QueryDict | None, flags: Sequence[Flag], known: Sequence[str]) -> None:
        super().__init__(data, initial={"names": "\n".join(known)})
        self.flags = flags
        for flag in flags:
            choices = {remedy.name: remedy.text for remedy in flag.remedies}
            self.fields[f"flag-{flag.code}"] = forms.ChoiceField(
                label=flag.text,
                choices=choices | {ACCEPT: "Leave it, for the reason below"},
                widget=forms.RadioSelect,
                required=False,
            )
            self.fields[f"reason-{flag.code}"] = forms.CharField(
                label="Reason to leave it",
                max_length=TEXT_LENGTH,
                required=False,
                help_text="The dossier prints it.",
            )

    def flag_fields(self) -> list[tuple[forms.BoundField, forms.BoundField]]:
        return [(self[f"flag-{flag.code}"], self[f"reason-{flag.code}"]) for flag in self.flags]

    def clean_names(self) -> list[str]:
        names: dict[str, str] = {}
        for line in self.cleaned_data["names"].splitlines():
            name = " ".join(line.split())
            if len(name) > NAME_LENGTH:
                raise forms.ValidationError(f"A name can have at most {NAME_LENGTH} characters.")
            if name.casefold() in names:
                raise forms.ValidationError(
                    f"{name} is there twice. If they are two people, tell them apart."
                )
            if name:
                names[name.casefold()] = name
        if len(names) > MOST_EXPERTS:
            raise forms.ValidationError(f"A panel holds at most {MOST_EXPERTS} experts.")
        return list(names.values())

    def clean(self) -> dict[str, Any]:
        given = self.cleaned_data
        for flag in self.flags:
            if given.get(f"flag-{flag.code}") == ACCEPT and given.get(f"reason-{flag.code}") == "":
                self.add_error(f"reason-{flag.code}", "Say why the round may open in spite of it.")
        return given

    def remedies(self) -> dict[str, str]:
        chosen = {flag.code: self.cleaned_data[f"flag-{flag.code}"] for flag in self.flags}
        return {code: name for code, name in chosen.items() if name not in ("", ACCEPT)}

    def reasons(self) -> dict[str, str]:
        typed = {flag.code: self.cleaned_data[f"reason-{flag.code}"] for flag in self.flags}
        return {code: reason for code, reason in typed.items() if reason and code not in self.remedies()}
