from collections.abc import Sequence

from django import forms
from django.http import QueryDict

from analysis.models.dataset_draft import Pairing

CHOICES = {
    "yes": "Period by period: the model was run on those same periods",
    "no": "As a whole: its periods are unrelated to the real ones",
}


class PairingForm(forms.Form):
    """How each version is set against the real data. A question left unanswered changes nothing."""

    def __init__(self, data: QueryDict | None, pairings: Sequence[Pairing]) -> None:
        super().__init__(data)
        self.pairings = pairings
        for number, pairing in enumerate(pairings):
            self.fields[f"paired_{number}"] = forms.ChoiceField(
                label=f"How should {pairing.version} be compared with the real data?",
                choices=CHOICES,
                initial="yes" if pairing.paired else "no",
                widget=forms.RadioSelect,
                required=data is None,
                help_text=pairing.sentence,
            )

    def answers(self) -> dict[str, bool]:
        answers = {}
        for number, pairing in enumerate(self.pairings):
            if answer := self.cleaned_data[f"paired_{number}"]:
                answers[pairing.version] = answer == "yes"
        return answers
