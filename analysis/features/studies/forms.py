from django import forms
from django.http import QueryDict

from analysis.features.studies.saving import DIFFERENCE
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
    difference = forms.ChoiceField(
        label="How does the system to be studied differ from the one that gave the data?",
        choices=[*Study.Difference.choices, ("", "Not stated")],
        required=False,
        widget=forms.RadioSelect,
        help_text="Choose the last that applies. The more it differs, the less a match with the data shows.",
    )

    class Meta(NewStudyForm.Meta):
        fields = [*NewStudyForm.Meta.fields, *DIFFERENCE, "alpha", "beta"]
        widgets = {
            **NewStudyForm.Meta.widgets,
            "difference_details": text_area(2),
            "testable_parts": text_area(2),
        }
        labels = {"alpha": "Builder’s risk (alpha)", "beta": "User’s risk (beta)"}
        help_texts = {
            **NewStudyForm.Meta.help_texts,
            "difference_details": "Such as “five nurses, where the data has two to four”.",
            "testable_parts": "Needed for a design that does not exist yet: the parts that do, such as "
            "“arrivals, and the time that triage takes”.",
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
