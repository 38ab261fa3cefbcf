"""The forms with drop zones."""

from typing import Any

from django import forms
from django.http import QueryDict

from analysis.features.datasets.forms.upload import SeveralFilesField
from analysis.features.studies.forms import NewStudyForm
from analysis.models import Study
from analysis.models.fields import NAME_LENGTH
from analysis.web.forms import text_field
from simval_site.quick_start.answers import SIDE_NAMES, Side
from simval_site.quick_start.drafts import free_version_name

HINTS: dict[Side, str] = {
    "real": "What happened: a row for each day, hour or event.",
    "simulated": "One file, one for each run, or a zip of them.",
}


def drop_zone(side: Side) -> SeveralFilesField:
    return SeveralFilesField(
        label=SIDE_NAMES[side], help_text=HINTS[side], required=False, allow_empty_file=True
    )


class FilesForm(forms.Form):
    real = drop_zone("real")
    simulated = drop_zone("simulated")

    def clean(self) -> dict[str, Any]:
        if not self.errors and not any(self.cleaned_data.values()):
            raise forms.ValidationError("Choose a file.")
        return self.cleaned_data


class StudyWithFilesForm(NewStudyForm):
    """With no files it makes an empty study, for the step-by-step pages."""

    real = drop_zone("real")
    simulated = drop_zone("simulated")
    period_noun = forms.CharField(
        label="One period is a",
        max_length=30,
        required=False,
        help_text="Day, shift, week or run. If blank, simval goes by the files.",
    )

    def __init__(self, data: QueryDict | None = None, files: Any = None) -> None:
        super().__init__(data, files, initial={"period_noun": ""})

    def _post_clean(self) -> None:
        super()._post_clean()  # type: ignore[misc]
        self.instance.period_noun = self.instance.period_noun or Study().period_noun


class VersionForm(forms.Form):
    simulated = drop_zone("simulated")
    name = forms.CharField(label="Name of the new version", max_length=NAME_LENGTH)
    changes = text_field("What changed", rows=2, required=False)

    def __init__(self, data: QueryDict | None = None, files: Any = None, *, study: Study) -> None:
        super().__init__(data, files, initial={"name": free_version_name(study)})
        self.study = study

    def clean_name(self) -> str:
        if self.study.versions.filter(name=self.cleaned_data["name"]).exists():
            raise forms.ValidationError("The study already has a version with this name.")
        return self.cleaned_data["name"]

    def clean_simulated(self) -> Any:
        if not self.cleaned_data["simulated"]:
            raise forms.ValidationError("Choose a file.")
        return self.cleaned_data["simulated"]
