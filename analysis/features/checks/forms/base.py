"""What the forms of all checks share."""

from typing import Any

from django import forms
from msgspec.structs import asdict

from analysis.checks.settings import MOST_SEED, Column, Limits
from analysis.features.checks.jobs import Order
from analysis.models import Check, Study


def number_field(
    label: str, help_text: str = "", *, required: bool = False, **options: Any
) -> forms.FloatField:
    return forms.FloatField(label=label, help_text=help_text, required=required, **options)


def seed_field() -> forms.IntegerField:
    help_text = "For the parts that resample. The same seed gives the same result."
    return forms.IntegerField(
        initial=0, min_value=0, max_value=MOST_SEED, required=False, help_text=help_text
    )


def radios(label: str, choices: dict[str, str], **options: Any) -> forms.ChoiceField:
    return forms.ChoiceField(label=label, choices=choices, widget=forms.RadioSelect, **options)


def choice_of(column: Column) -> str:
    return f"{'measure' if column.is_measure else 'column'}:{column.name}"


class FoldingForm(forms.Form):
    """Fields named in `folded` are shown under "More options"."""

    folded: tuple[str, ...] = ()

    def shown(self) -> list[forms.BoundField]:
        return [field for field in self if field.name not in self.folded]

    def more(self) -> list[forms.BoundField]:
        return [self[name] for name in self.folded]

    def more_is_in_use(self) -> bool:
        return any(
            field.errors or str(field.value() or "") not in ("", "0", str(field.field.initial))
            for field in self.more()
        )


class CheckForm(FoldingForm):
    button = "Run the check"

    def __init__(self, data: Any, *, study: Study, initial: dict[str, Any]) -> None:
        super().__init__(data, initial=initial)
        self.study = study

    def order(self) -> Order:
        raise NotImplementedError

    def add_version_field(self, versions: Any) -> None:
        self.fields = {"version": forms.ModelChoiceField(versions, empty_label=None), **self.fields}
        self.initial.setdefault("version", versions.values_list("pk", flat=True).last())

    @classmethod
    def initial_from(cls, check: Check) -> dict[str, Any]:
        """The form as it was filled in for that check."""
        initial: dict[str, Any] = {"version": check.version_id, "seed": check.seed}
        for name, value in asdict(check.configured()).items():
            if isinstance(value, Column):
                initial[name] = choice_of(value)
            elif isinstance(value, Limits):
                initial |= {"tolerance": value.high, "tolerance_in": "percent" if value.percent else "unit"}
            elif name == "filters" and value:
                rule = value[0]
                initial |= {
                    "where": f"column:{rule.column}",
                    "where_test": rule.test,
                    "where_value": rule.value,
                }
            elif isinstance(value, str | int | float | tuple):
                initial[name] = value
        real = check.datasets_by_role().get("real")
        return initial | {"measure": check.measure_id} | ({"real": real.pk} if real else {})
