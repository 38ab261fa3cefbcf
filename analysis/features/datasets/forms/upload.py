from collections.abc import Sequence
from pathlib import PurePath
from typing import Any

from django import forms
from django.conf import settings
from django.core.files import File
from django.core.files.base import ContentFile
from django.core.validators import MaxLengthValidator

from analysis.errors import InputError
from analysis.models import Dataset, Study, Version
from analysis.models.dataset_draft import NewVersion
from analysis.models.fields import NAME_LENGTH
from analysis.tables.limits import MAX_BYTES, MEGABYTE, check_size
from analysis.web.forms import refusal_on, text_area, text_field

MAX_UPLOAD_BYTES = 2 * MAX_BYTES
MAX_PASTED = 500_000  # characters: at four bytes each, still within DATA_UPLOAD_MAX_MEMORY_SIZE
PASTED_NAME = "Pasted cells"
FILE_LIMITS = (
    f"An upload can hold up to {settings.DATA_UPLOAD_MAX_NUMBER_FILES:,} files, "
    f"of {MAX_BYTES // MEGABYTE} MB each and {MAX_UPLOAD_BYTES // MEGABYTE} MB in all."
)
PASTE_LIMIT = f"You can paste up to {MAX_PASTED:,} characters. Upload anything longer as a file."


class SeveralFilesInput(forms.FileInput):
    allow_multiple_selected = True


class SeveralFilesField(forms.FileField):
    widget = SeveralFilesInput(
        {"data-most-each": MAX_BYTES, "data-most": MAX_UPLOAD_BYTES, "data-limit": FILE_LIMITS}
        | {"data-most-files": settings.DATA_UPLOAD_MAX_NUMBER_FILES}
    )

    def clean(self, data: Any, initial: Any = None) -> list[File]:
        clean_one = super().clean
        return [clean_one(file) for file in data or ()]


def check_files(uploads: Sequence[File]) -> None:
    if len({file.name for file in uploads}) < len(uploads):
        raise InputError("Two of the files have the same name. Give each its own.")
    for file in uploads:
        check_size(file.size, str(file.name))


def name_after(uploads: Sequence[File]) -> str:
    """For a dataset that was given no name."""
    first, *others = uploads
    stem = PurePath(str(first.name)).stem[:230]
    if stem.casefold() == "real" and not others:
        return "Real data"  # "real" alone is no name in a sentence
    return stem + (f" and {len(others)} more" if others else "")


def origin_field() -> forms.CharField:
    hint = "The system it was taken from, the dates, or the model’s settings. The dossier prints it."
    return text_field("Where it came from", rows=2, required=False, help_text=hint)


def use_field() -> forms.ChoiceField:
    return forms.ChoiceField(
        label="How is it used?",
        choices=Dataset.Use.choices,
        initial=Dataset.Use.CALIBRATION,
        widget=forms.RadioSelect,
        help_text="Data is held back only if it has played no part in building or tuning the model.",
    )


class UploadForm(forms.Form):
    uploads = SeveralFilesField(
        label="Files",
        required=False,
        allow_empty_file=True,
        help_text=f"CSV, a workbook, JSON, a tool’s own export, or a zip of runs. {FILE_LIMITS}",
    )
    # A validator, since a browser would cut a paste down to `maxlength` without a word.
    pasted = forms.CharField(
        label="Cells",
        required=False,
        strip=False,
        validators=[MaxLengthValidator(MAX_PASTED, PASTE_LIMIT)],
        help_text=f"Copy them with their headings. {PASTE_LIMIT}",
        widget=text_area(8),
    )
    name = forms.CharField(
        label="Name of this data", max_length=255, required=False, help_text="If blank, the file’s name."
    )
    origin = origin_field()
    use = use_field()
    version = forms.ModelChoiceField(Version.objects.none(), required=False, empty_label="A new version")
    version_name = forms.CharField(label="Name of the new version", max_length=NAME_LENGTH, required=False)
    changes = text_field("What changed", rows=2, required=False)
    paired = forms.BooleanField(
        label="The model was driven by each real period’s recorded inputs",
        required=False,
        help_text="If unsure, leave this. You will be asked if the two sides have the same periods.",
    )

    def __init__(self, *args: Any, study: Study, kind: str, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.study, self.kind = study, kind
        self.fields["pasted"].widget.attrs.update({"data-most": MAX_PASTED, "data-limit": PASTE_LIMIT})
        version: Any = self.fields["version"]
        version.queryset = study.versions.all()
        if kind == Dataset.Kind.SUPPORTING:
            version.empty_label = "None in particular"
        taken = set(study.versions.values_list("name", flat=True))
        names = (f"v{n}" for n in range(len(taken) + 1, 2 * len(taken) + 2))
        self.fields["version_name"].initial = next(name for name in names if name not in taken)
        new_version = ["version_name", "changes", "paired"]
        unwanted = {
            "real": ["version", *new_version],
            "simulated": ["use"],
            "supporting": ["use", *new_version],
        }
        for field in unwanted[kind]:
            del self.fields[field]

    def clean(self) -> dict[str, Any]:
        given = self.cleaned_data
        uploads, pasted = given.get("uploads", []), given.get("pasted", "").strip()
        if uploads and pasted:
            self.add_error("uploads", "Choose files or paste cells, not both.")
        elif not uploads and not pasted and not self.errors.keys() & {"uploads", "pasted"}:
            self.add_error("uploads", "Choose a file, or paste cells.")
        with refusal_on(self, "uploads"):
            check_files(uploads)
        if "version_name" in given and not given.get("version"):
            if not given["version_name"]:
                self.add_error("version_name", "Name the new version.")
            elif self.study.versions.filter(name=given["version_name"]).exists():
                self.add_error("version_name", "The study already has a version with this name.")
        return given

    def contents(self) -> list[File]:
        given = self.cleaned_data
        return given["uploads"] or [ContentFile(given["pasted"].encode(), PASTED_NAME)]

    def new_version(self) -> NewVersion | None:
        given = self.cleaned_data
        if "version_name" not in given or given["version"]:
            return None
        return NewVersion(given["version_name"], given["changes"], given["paired"])

    def dataset(self) -> Dataset:
        given = self.cleaned_data
        return Dataset(
            study=self.study,
            kind=self.kind,
            name=given["name"] or name_after(self.contents()),
            origin=given["origin"],
            use=given.get("use", ""),
            version=given.get("version"),
        )
