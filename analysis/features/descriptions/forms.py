from typing import Any

from django import forms

from analysis.features.descriptions.file_kinds import MOST_BYTES, MOST_MEGABYTES
from analysis.features.descriptions.saving import FIELDS
from analysis.models import Attachment, Description
from analysis.web.forms import text_area


class SeveralFilesInput(forms.FileInput):
    allow_multiple_selected = True


class SeveralFilesField(forms.FileField):
    """Cleans to a list of (name, content)."""

    def clean(self, data: Any, initial: Any = None) -> list[tuple[str, bytes]]:
        files = []
        for upload in data or ():
            super().clean(upload)
            # One byte over the limit is enough for it to be refused.
            files.append((upload.name, upload.read(MOST_BYTES + 1)))
        return files


class DescriptionForm(forms.ModelForm):
    uploads = SeveralFilesField(
        label="Add diagrams or documents",
        required=False,
        widget=SeveralFilesInput(attrs={"accept": ".png,.jpg,.jpeg,.pdf"}),
        help_text=f"PNG, JPEG or PDF, up to {MOST_MEGABYTES} MB each. The dossier shows pictures, and lists "
        "PDFs by name.",
    )
    remove = forms.MultipleChoiceField(label="Attachments to remove", required=False)

    class Meta:
        model = Description
        fields = FIELDS
        widgets = {
            "text": text_area(6),
            "decision_variables": text_area(),
            "uncontrollable_variables": text_area(),
        }
        help_texts = {
            "text": "What goes in, what happens to it, and what the model leaves out.",
            "software": "With its version, such as “SimPy 4.1 on Python 3.12”.",
            "revision": "A commit or a file’s name, and where the code is kept. It is never copied forward.",
            "seeds": "Such as “20 runs, with seeds 1 to 20”.",
            "run_length": "Such as “one day, 08:00 to 20:00”.",
            "warm_up": "What was cut from the start of each run, or “none”.",
            "starting_state": "Such as “empty, with every nurse free”.",
            "decision_variables": "What the decision can change. One on each line, with the range tested, "
            "such as “Nurses on duty: 2 to 4”.",
            "uncontrollable_variables": "What it cannot change, such as “Patients a day: 80 to 160”.",
        }

    def __init__(self, *arguments: Any, attachments: list[Attachment], **options: Any) -> None:
        super().__init__(*arguments, **options)
        self.attachments = attachments
        choices = [(each.sha256, each.name) for each in attachments]
        self.fields["remove"].choices = choices  # type: ignore[attr-defined]

    def kept(self) -> list[Attachment]:
        return [each for each in self.attachments if each.sha256 not in self.cleaned_data["remove"]]
