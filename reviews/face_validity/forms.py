from typing import Any, cast

from django import forms

from analysis.models.fields import NAME_LENGTH
from analysis.web.forms import text_area, text_field
from reviews.models import Assumption, Review
from reviews.models.reviews import MOST_REPORTS
from reviews.panels.forms import SeatForm
from reviews.panels.one_history import is_one_history


class AssumptionsField(forms.ModelMultipleChoiceField):
    widget = forms.CheckboxSelectMultiple

    def label_from_instance(self, obj: Any) -> str:
        versions = ", ".join(version.name for version in obj.versions.all())
        return f"{obj.number}. {obj.statement}" + (f" ({versions})" if versions else "")


class DesignForm(forms.ModelForm):
    class Meta:
        model = Review
        fields = ["version", "report_count", "real", "assumptions", "briefing"]
        field_classes = {"assumptions": AssumptionsField}
        widgets = {"briefing": text_area(4)}
        labels = {"real": "Real history to show", "assumptions": "Assumptions to put to the experts"}
        help_texts = {
            "report_count": f"Up to {MOST_REPORTS}, drawn at random and labelled as simulated. "
            "Allow a minute for each.",
            "real": "It is drawn over the range of the runs. Whoever sees it can no longer sit on a line-up "
            "of this history, so hold any line-up first.",
            "briefing": "Added to the standard instructions. Give no figures from the model: "
            "the experts read it before they say what they expect.",
        }

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        study = self.instance.study
        version, assumptions = (
            cast("forms.ModelChoiceField[Any]", self.fields[name]) for name in ("version", "assumptions")
        )
        version.queryset, version.empty_label = study.versions.all(), None
        assumptions.queryset = Assumption.objects.filter(study=study).standing().prefetch_related("versions")
        if not assumptions.queryset.exists():
            del self.fields["assumptions"]
        real = cast("forms.ModelChoiceField[Any]", self.fields["real"])
        real.queryset, real.empty_label = study.datasets.real(), "None"
        has_a_history = any(is_one_history(each, self.instance.version) for each in study.datasets.real())
        if not has_a_history and self.instance.real is None:
            del self.fields["real"]


class QuestionForm(forms.Form):
    cause = forms.CharField(label="With an increase in", max_length=NAME_LENGTH)
    effect = forms.CharField(
        label="what should happen to",
        max_length=NAME_LENGTH,
        widget=forms.TextInput(attrs={"list": "measures", "autocomplete": "off"}),
    )


class OpeningForm(forms.Form):
    reason = text_field("Reason to open it even so", rows=2, required=False)


class ReviewerForm(SeatForm):
    reason_field = "unblinded_because"
