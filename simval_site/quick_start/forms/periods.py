"""Overruling what was taken for periods, runs and hours, and answering questions about the files."""

from collections.abc import Mapping
from typing import Any

import msgspec
from django import forms
from django.http import QueryDict
from msgspec.structs import replace

from analysis.features.datasets.forms.fields import UNIT_NAMES
from analysis.inference.overrules import Overrules, SideOverrules
from analysis.jsonable import jsonable
from analysis.models import Dataset
from analysis.tables.outline import Outline
from analysis.tables.read_options import Reading
from simval_site.quick_start.answers import SIDES, Answers, Shown, Side
from simval_site.quick_start.forms.menus import column_choices, menu

# A column's choice has a prefix, so that no name of a column can be taken for another choice.
COLUMN, NONE = "column:", "none"
WHOSE: dict[Side, str] = {"real": "Real", "simulated": "Model’s"}
LABELS = {
    ("real", "period"): "Real date or period column",
    ("simulated", "period"): "Model’s clock or period column",
    ("real", "hour"): "Real hours are in",
    ("simulated", "hour"): "Model’s hours are in",
}
CLOCK_UNITS = {unit: UNIT_NAMES[unit] for unit in ("ms", "s", "min", "h", "day")}
LENGTHS = {"day": "A day", "week": "A week", "value": "Each value of that column"}
MATCHING = {"true": "Yes, the model replays the real periods", "false": "No, compare them as a whole"}


class QuestionsForm(forms.Form):
    """What the files do not settle, such as whether 03/04 is in March."""

    def __init__(self, data: QueryDict | None, drafts: Mapping[Side, Dataset]) -> None:
        super().__init__(data)
        for side, draft in drafts.items():
            for question in draft.drafted().questions:
                self.fields[f"{side}-{question.option}"] = forms.ChoiceField(
                    label=question.text, choices=question.choices, required=False, widget=forms.RadioSelect
                )

    def readings(self) -> dict[Side, dict[str, Any]]:
        """The options that were answered, as a `Reading` holds them."""
        readings = {}
        for side in SIDES:
            prefix, given = f"{side}-", {}
            for name, value in self.cleaned_data.items():
                if value and name.startswith(prefix):
                    given[name.removeprefix(prefix)] = value
            if given:
                readings[side] = jsonable(msgspec.convert(given, Reading, strict=False))
        return readings


class PeriodsForm(forms.Form):
    noun = forms.CharField(label="One period is called a", max_length=30, required=False)
    clock_unit = menu("Model’s clock unit", {"": "Automatic", **CLOCK_UNITS})
    clock_start = forms.TimeField(
        label="Model’s clock starts at", required=False, widget=forms.TimeInput({"type": "time"})
    )
    held_back = forms.BooleanField(
        label="This real data played no part in building or tuning the model", required=False
    )

    def __init__(
        self, data: QueryDict | None, answers: Answers, shown: Shown, outlines: Mapping[Side, Outline]
    ) -> None:
        super().__init__(data, initial=_initial(answers))
        is_known = bool(shown.noun)
        for side in SIDES:
            columns, taken = _columns(outlines[side]), getattr(shown, side)
            for part, none in (("period", "None: each row is a period"), ("hour", "None")):
                found = (getattr(taken, part) or "none") if is_known else ""
                choices = {**self._automatic(f"{side}_{part}", found), NONE: none, **columns}
                self.fields[f"{side}_{part}"] = menu(LABELS[side, part], choices)
        runs = {"one": "None: it is one run", "files": "Each file is a run"} | _columns(outlines["simulated"])
        self.fields["runs"] = menu("Model’s runs are in", self._automatic("runs", shown.runs) | runs)
        self.fields["length"] = menu("One period is", self._automatic("length", shown.noun) | LENGTHS)
        found = {True: "yes", False: "no", None: ""}[shown.matched]
        self.fields["matched"] = menu(
            "Paired, period with period", self._automatic("matched", found) | MATCHING
        )
        self.fields["noun"].widget.attrs["placeholder"] = shown.noun

    def _automatic(self, name: str, found: str) -> dict[str, str]:
        return {"": f"Automatic ({found})" if found and not self.initial[name] else "Automatic"}

    def overrules(self) -> list[forms.BoundField]:
        names = "real_period simulated_period clock_unit clock_start real_hour simulated_hour"
        names += " runs length matched noun"
        return [self[name] for name in names.split()]

    def applied_to(self, answers: Answers) -> Answers:
        given = self.cleaned_data
        real, simulated = (
            SideOverrules(_column(given[f"{side}_period"]), _column(given[f"{side}_hour"])) for side in SIDES
        )
        is_column = given["runs"].startswith(COLUMN)
        runs = None if is_column else given["runs"] or None
        start = f"{given['clock_start']:%H:%M}" if given["clock_start"] else ""
        return replace(
            answers,
            said=Overrules(simulated, real, runs, given["length"] or None, given["clock_unit"], start),
            run=given["runs"].removeprefix(COLUMN) if is_column else "",
            noun=given["noun"],
            matched={"true": True, "false": False}.get(given["matched"]),
            held_back=given["held_back"],
        )


def _columns(outline: Outline) -> dict[str, str]:
    return {COLUMN + name: name for name in column_choices(outline)}


def _column(choice: str) -> str | None:
    if choice == NONE:
        return ""
    return choice.removeprefix(COLUMN) or None


def _choice(column: str | None) -> str:
    if column is None:
        return ""
    return COLUMN + column if column else NONE


def _initial(answers: Answers) -> dict[str, Any]:
    initial: dict[str, Any] = {"noun": answers.noun, "held_back": answers.held_back}
    for side in SIDES:
        said = getattr(answers.said, side)
        initial |= {f"{side}_period": _choice(said.period), f"{side}_hour": _choice(said.hour)}
    initial["runs"] = COLUMN + answers.run if answers.run else answers.said.runs or ""
    initial["length"] = answers.said.length or ""
    initial |= {"clock_unit": answers.said.clock_unit, "clock_start": answers.said.clock_start}
    initial["matched"] = "" if answers.matched is None else str(answers.matched).lower()
    return initial
