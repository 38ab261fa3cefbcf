from typing import Any

from django import forms

from analysis.models import Version
from analysis.web.forms import text_area


class VersionForm(forms.ModelForm):
    class Meta:
        model = Version
        fields = ["name", "changes", "paired"]
        widgets = {"changes": text_area(4)}
        help_texts = {"paired": "Each simulated period then pairs with the real one that has the same key."}


class RepeatForm(forms.Form):
    def __init__(self, data: Any, target: Version) -> None:
        super().__init__(data)
        study = target.study
        self.fields["source"] = forms.ModelChoiceField(
            study.versions.all(),
            label="Repeat the tests of",
            initial=study.versions.filter(pk__lt=target.pk).last() or target,
            empty_label=None,
        )
        self.fields["real"] = forms.ModelChoiceField(
            study.datasets.real(),
            label="Real data",
            required=False,
            empty_label="The same as each test used before",
            help_text="Keep held-back data for the version that you mean to sign off.",
        )
        self.fields["with_round"] = forms.BooleanField(
            label="Also draft a round with the design and panel of its last one", initial=True, required=False
        )
