from django import forms
from django.http import QueryDict

from analysis.models import Study
from analysis.models.fields import NAME_LENGTH
from analysis.web.forms import text_area


class NewStudyForm(forms.ModelForm):
    class Meta:
        model = Study
        fields = ["name", "purpose", "conditions", "period_noun"]
        widgets = {"purpose": text_area(), "conditions": text_area(2)}
        help_texts = {
            "name": "The system that is modelled, such as “Walk-in clinic”. Experts see this name.",
            "purpose": "The decision that the model must support. A model is only ever valid for a purpose.",
            "conditions": "Where it must hold, such as “weekdays, 80 to 160 patients, two to four nurses”.",
            "period_noun": "Day, shift, week or run. Each one makes one report.",
        }


class StudyForm(NewStudyForm):
    class Meta(NewStudyForm.Meta):
        fields = [*NewStudyForm.Meta.fields, "alpha", "beta"]
        labels = {"alpha": "Builder’s risk (alpha)", "beta": "User’s risk (beta)"}
        help_texts = {
            **NewStudyForm.Meta.help_texts,
            "alpha": "The chance you accept of rejecting a valid model. Applies to new checks and rounds.",
            "beta": "The chance you accept of passing an invalid model. Applies to new checks.",
        }


class DeletionForm(forms.Form):
    name = forms.CharField(
        label="Type the study’s name to confirm",
        max_length=NAME_LENGTH,
        widget=forms.TextInput(attrs={"autocomplete": "off"}),
    )

    def __init__(self, study: Study, data: QueryDict | None) -> None:
        super().__init__(data)
        self.study = study

    def clean_name(self) -> str:
        # By words, since a study file can give a name line breaks that nobody can type here.
        if self.cleaned_data["name"].split() != self.study.name.split():
            raise forms.ValidationError(f"That is not “{self.study.name}”, so nothing was deleted.")
        return self.study.name
