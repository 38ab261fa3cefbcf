from typing import Any

from django import forms

from analysis.features.studies.measures import TOLERANCE
from analysis.models import Measure

TOLERANCE_LABELS = {
    "tolerance_low": "Lower limit",
    "tolerance_high": "Upper limit",
    "tolerance_is_percent": "The tolerance is a percentage of the real average",
}


class ToleranceForm(forms.ModelForm):
    """For a measure or a breakdown: one figure for either way, or two uneven limits."""

    tolerance = forms.FloatField(
        required=False,
        label="Tolerance, either way",
        help_text="How far the model’s average may be from the real one.",
    )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        low, high = self.instance.tolerance_low, self.instance.tolerance_high
        if high is not None and low == -high:
            self.initial.update(tolerance=high, tolerance_low=None, tolerance_high=None)

    def clean(self) -> dict[str, Any]:
        given = self.cleaned_data
        if (even := given.get("tolerance")) is not None:
            if even <= 0:
                self.add_error("tolerance", "Give a tolerance above zero.")
            elif given.get("tolerance_low") is not None or given.get("tolerance_high") is not None:
                self.add_error("tolerance", "Give either this or the two uneven limits, not both.")
            else:
                given.update(tolerance_low=-even, tolerance_high=even)
        self._check_range("tolerance_low", "tolerance_high")
        return given

    def _check_range(self, low_field: str, high_field: str) -> None:
        low, high = self.cleaned_data.get(low_field), self.cleaned_data.get(high_field)
        if (low is None) != (high is None):
            self.add_error(low_field if low is None else high_field, "Give both ends, or neither.")
        elif low is not None and low >= high:
            self.add_error(high_field, "This must be above the lower end.")


class MeasureForm(ToleranceForm):
    class Meta:
        model = Measure
        fields = [
            *("label", "unit", "decimals", "step", "primary"),
            *(*TOLERANCE, "scope", "criterion"),
            *("target", "target_is_one_period", "expected_low", "expected_high"),
        ]
        labels = {
            "primary": "Primary: a version is adequate only if this measure is",
            **TOLERANCE_LABELS,
            "scope": "What its use needs",
            "criterion": "Criterion",
            "target": "The real figure",
            "target_is_one_period": "It comes from one observed period, and is not a long-run average",
            "expected_low": "Lowest expected",
            "expected_high": "Highest expected",
        }
        help_texts = {
            "label": "As experts will read it on a report.",
            "scope": "A model can have the right average with its peaks in the wrong weeks.",
            "criterion": "It decides a measure that has no tolerance, and must be met beside one that has.",
        }
        widgets = {"scope": forms.RadioSelect}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["scope"].required = False

    def clean_scope(self) -> str:
        return str(self.cleaned_data["scope"] or self.instance.scope)

    def clean(self) -> dict[str, Any]:
        given = super().clean()
        self._check_range("expected_low", "expected_high")
        return given
