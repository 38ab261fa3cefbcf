from typing import Any, cast

from django import forms

from analysis.web.forms import text_area
from reviews.models import Lineup


class DesignForm(forms.ModelForm):
    measure_key = forms.ChoiceField(label="Measure", help_text="Each chart shows how it goes over time.")

    class Meta:
        model = Lineup
        fields = ["version", "real", "measure_key", "briefing", "alpha"]
        widgets = {"briefing": text_area(4)}
        labels = {"real": "Real history"}
        help_texts = {
            "real": "Held-back data makes the fairest test.",
            "briefing": "Added to the standard instructions. Say nothing of how the real history went.",
            "alpha": "The chance you accept of condemning a valid model. At 0.05, a verdict takes 19 runs.",
        }

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        study = self.instance.study
        for name, options in ("version", study.versions.all()), ("real", study.datasets.real()):
            field = cast("forms.ModelChoiceField[Any]", self.fields[name])
            field.queryset, field.empty_label = options, None
        measures = cast("forms.ChoiceField", self.fields["measure_key"])
        measures.choices = [(measure.key, measure.label) for measure in study.measures.all()]
