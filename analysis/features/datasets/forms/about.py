from typing import Any

from django import forms
from django.http import QueryDict

from analysis.features.datasets.forms.upload import origin_field, use_field
from analysis.features.studies.measure_forms import TOLERANCE_LABELS, ToleranceForm
from analysis.features.studies.measures import TOLERANCE
from analysis.models import Dataset, Detail


class AboutForm(forms.Form):
    name = forms.CharField(max_length=255)
    origin = origin_field()
    use = use_field()
    independent = forms.BooleanField(
        label="One period does not affect the next",
        required=False,
        help_text="Tick this only if nothing carries over, as when a clinic starts each day empty. Fewer "
        "periods can then settle a verdict. The dossier prints it as your assumption.",
    )

    def __init__(self, data: QueryDict | None, dataset: Dataset) -> None:
        super().__init__(data, initial={field: getattr(dataset, field) for field in self.base_fields})
        if dataset.kind != Dataset.Kind.REAL:
            del self.fields["use"], self.fields["independent"]


class HoldBackForm(forms.Form):
    number = forms.IntegerField(label="How many to hold back", min_value=1)
    which = forms.ChoiceField(
        label="Which ones",
        choices=[("last", "The last ones"), ("random", "A random selection")],
        initial="last",
        widget=forms.RadioSelect,
        help_text="The last ones test whether the model can predict. A random selection covers every season.",
    )


class DetailForm(ToleranceForm):
    class Meta:
        model = Detail
        fields = ["label", "unit", "decimals", "step", "axis_label", *TOLERANCE, "must_pass"]
        labels = TOLERANCE_LABELS
        help_texts = {
            "label": "As experts will read it on a report.",
            "axis_label": "What the labels along the chart are, such as “Hour”.",
        }

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields[
            "tolerance"
        ].help_text = (
            "How far the model may be out in each hour or category. With one, it counts in the verdict."
        )
        self.order_fields(["label", "unit", "decimals", "step", "axis_label", "tolerance"])
        if self.instance.kind == Detail.Kind.CONTEXT:
            self.fields = {"label": self.fields["label"]}
