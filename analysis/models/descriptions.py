"""What the modellers say a version is, so that a reader of its dossier knows what was validated."""

from django.db import models

from analysis.models.blobs import Blob
from analysis.models.datasets import Version
from analysis.models.fields import TEXT_LENGTH, TEXT_LIMIT

LINE_LENGTH = 500


def _text(name: str) -> "models.TextField[str, str]":
    return models.TextField(name, max_length=TEXT_LENGTH, validators=TEXT_LIMIT, blank=True)


def _line(name: str) -> "models.CharField[str, str]":
    return models.CharField(name, max_length=LINE_LENGTH, blank=True)


class Description(models.Model):
    version = models.OneToOneField(Version, models.CASCADE, related_name="description")
    text = _text("how the model works")
    software = _line("software")
    revision = _line("code revision")
    seeds = _line("seeds and runs")
    run_length = _line("run length")
    warm_up = _line("warm-up")
    starting_state = _line("starting state")
    # One input on each line, as "name: range tested".
    decision_variables = _text("decision variables")
    uncontrollable_variables = _text("uncontrollable variables")

    def __str__(self) -> str:
        return f"description of {self.version}"

    def inputs(self) -> list[tuple[str, str, str]]:
        """The name, kind and range tested of each input. The range is empty if none was given."""
        inputs = []
        kinds = {"Decision": self.decision_variables, "Uncontrollable": self.uncontrollable_variables}
        for kind, typed in kinds.items():
            for line in filter(str.strip, typed.splitlines()):
                name, tested = _name_and_range(line.strip())
                inputs.append((name, kind, tested))
        return inputs


def _name_and_range(line: str) -> tuple[str, str]:
    # The colon in a time, such as 08:00, has no space after it. A tab comes from a spreadsheet.
    name, _, tested = f"{line} ".replace("\t", ": ", 1).partition(": ")
    return name.strip(), tested.strip()


class Attachment(models.Model):
    """A diagram or document. Versions that carry the same one forward share its blob."""

    class Kind(models.TextChoices):
        PNG = "png", "PNG"
        JPEG = "jpeg", "JPEG"
        PDF = "pdf", "PDF"

    version = models.ForeignKey(Version, models.CASCADE, related_name="attachments")
    name = models.CharField(max_length=255)
    kind = models.CharField(max_length=4, choices=Kind)
    size = models.PositiveIntegerField()
    sha256 = models.CharField(max_length=64)
    content = models.ForeignKey(Blob, models.RESTRICT, related_name="+")

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return self.name

    @property
    def is_picture(self) -> bool:
        return self.kind != self.Kind.PDF

    @property
    def content_type(self) -> str:
        return f"image/{self.kind}" if self.is_picture else "application/pdf"
