from typing import Any, cast

from django import forms

from analysis.stats.turing.decks import USUAL_MINUTES, USUAL_PANEL
from analysis.web.forms import text_area
from reviews.models import Round
from reviews.panels.forms import SeatForm


class DesignForm(forms.ModelForm):
    class Meta:
        model = Round
        fields = [
            *("version", "real", "real_count", "simulated_count", "control_count"),
            *("split_disclosed", "practice_count", "briefing", "margin", "alpha"),
        ]
        widgets = {"briefing": text_area(4)}
        labels = {
            "real": "Real data",
            "split_disclosed": "Tell the experts how many of each there are",
            "practice_count": "Practice reports of each kind",
        }
        help_texts = {
            "real": "Held-back data makes the fairest test.",
            "control_count": "Each has a figure plainly altered. If the panel misses them, it is no pass.",
            "practice_count": "Up to 3. They are shown labelled in the briefing, and are not in the deck.",
            "briefing": "Added to the standard instructions. Say nothing of what the model gets wrong.",
            "margin": "How near to guessing the experts must be for a pass: 0.15 means 35% to 65% right.",
            "alpha": "The chance you accept of condemning a valid model.",
        }

    def __init__(self, *args: Any, proposing: bool = False, **kwargs: Any) -> None:
        """While `proposing`, the deck's counts are about to be replaced, so what they hold is no fault."""
        super().__init__(*args, **kwargs)
        study = self.instance.study
        for name, options in ("version", study.versions.all()), ("real", study.datasets.real()):
            field = cast("forms.ModelChoiceField[Any]", self.fields[name])
            field.queryset, field.empty_label = options, None
        self.fields["control_count"].required = False
        for name in "real_count", "simulated_count", "control_count":
            self.fields[name].disabled = proposing

    def clean_control_count(self) -> int:
        return self.cleaned_data["control_count"] or 0


class TimeForm(forms.Form):
    """What the planner needs to propose a deck."""

    use_required_attribute = False  # a design can be saved without it

    experts = forms.IntegerField(min_value=1, max_value=200, initial=USUAL_PANEL)
    minutes = forms.IntegerField(
        label="Minutes each can spare", min_value=2, max_value=180, initial=USUAL_MINUTES
    )


class ExpertForm(SeatForm):
    reason_field = "seen_because"
