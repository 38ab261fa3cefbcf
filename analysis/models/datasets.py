import msgspec
from django.db import models
from django.urls import reverse
from django.utils import timezone

from analysis.models.blobs import Blob
from analysis.models.dataset_draft import Draft
from analysis.models.fields import NAME_LENGTH, TEXT_LENGTH, TEXT_LIMIT, DocumentField
from analysis.models.studies import Study
from analysis.notes import Note, restored
from analysis.provenance import FileRecord, Provenance
from analysis.tables.outline import Outline
from analysis.tables.read_options import Reading
from analysis.tables.recipe import PeriodData, Recipe
from analysis.tables.run_keys import grouping_for, size_in_words, with_runs


class Version(models.Model):
    study = models.ForeignKey(Study, models.CASCADE, related_name="versions")
    name = models.CharField(max_length=NAME_LENGTH)
    changes = models.TextField("what changed", max_length=TEXT_LENGTH, validators=TEXT_LIMIT, blank=True)
    paired = models.BooleanField("driven by each real period's recorded inputs", default=False)
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["id"]
        constraints = [
            models.UniqueConstraint(
                fields=["study", "name"],
                name="one_version_with_a_name",
                violation_error_message="The study already has a version with this name.",
            )
        ]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("version", args=[self.study.slug, self.pk])

    def output(self) -> "Dataset | None":
        return self.datasets.in_use().filter(kind=Dataset.Kind.SIMULATED).last()


class DataFile(models.Model):
    """An upload, byte for byte, with the table that was read from it (packed; absent until it reads)."""

    study = models.ForeignKey(Study, models.CASCADE, related_name="files")
    name = models.CharField(max_length=255)
    size = models.BigIntegerField()
    sha256 = models.CharField(max_length=64)
    content = models.ForeignKey(Blob, models.RESTRICT, related_name="+")
    reading = DocumentField(default=dict, blank=True)
    notes = DocumentField(default=list, blank=True)
    note_kinds = DocumentField(default=list, blank=True)
    outline = DocumentField(default=dict, blank=True)
    table = models.ForeignKey(Blob, models.RESTRICT, related_name="+", null=True, blank=True)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return self.name

    def record(self) -> FileRecord:
        return FileRecord(self.name, self.sha256, msgspec.convert(self.reading, Reading))

    def noted(self) -> tuple[Note, ...]:
        return restored(self.notes, self.note_kinds)

    def outlined(self) -> Outline:
        return msgspec.convert(self.outline, Outline)


class DatasetQuerySet(models.QuerySet["Dataset"]):
    def in_use(self) -> "DatasetQuerySet":
        return self.filter(ready_at__isnull=False, retired_at__isnull=True)

    def real(self) -> "DatasetQuerySet":
        return self.in_use().filter(kind=Dataset.Kind.REAL)


class Dataset(models.Model):
    """A draft until `ready_at`. After that it can be retired but not deleted: evidence may rest on it."""

    class Kind(models.TextChoices):
        REAL = "real", "Real data"
        SIMULATED = "simulated", "Model output"
        SUPPORTING = "supporting", "Supporting table"  # input samples, references, traces: no periods

    class Use(models.TextChoices):
        CALIBRATION = "calibration", "Used for calibration"
        VALIDATION = "validation", "Held back for validation"

    study = models.ForeignKey(Study, models.CASCADE, related_name="datasets")
    version = models.ForeignKey(Version, models.CASCADE, related_name="datasets", null=True, blank=True)
    kind = models.CharField(max_length=12, choices=Kind)
    use = models.CharField(max_length=12, choices=Use, blank=True)
    name = models.CharField(max_length=255)
    origin = models.TextField(max_length=TEXT_LENGTH, validators=TEXT_LIMIT, blank=True)
    files = models.ManyToManyField(DataFile, related_name="datasets")
    recipe = DocumentField(default=dict, blank=True)
    notes = DocumentField(default=list, blank=True)
    note_kinds = DocumentField(default=list, blank=True)
    independent = models.BooleanField("consecutive periods do not affect each other", default=False)
    fingerprint = models.CharField(max_length=64, blank=True)
    period_data = models.ForeignKey(Blob, models.RESTRICT, related_name="+", null=True, blank=True)
    period_count = models.PositiveIntegerField(default=0)
    run_count = models.PositiveIntegerField(default=0)  # 0 where the first release did not count them
    draft = DocumentField(default=dict, blank=True)
    # The dataset that this one was read again or split from. How that was used still counts against this.
    replaces = models.ForeignKey("self", models.RESTRICT, related_name="successors", null=True, blank=True)
    created_by = models.CharField(max_length=NAME_LENGTH)
    created_at = models.DateTimeField(default=timezone.now)
    ready_at = models.DateTimeField(null=True, blank=True)
    retired_at = models.DateTimeField(null=True, blank=True)

    objects = DatasetQuerySet.as_manager()

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("dataset", args=[self.study.slug, self.pk])

    @property
    def size_text(self) -> str:
        return size_in_words(self.period_count, self.run_count)

    def shape(self) -> Recipe:
        return msgspec.convert(self.recipe, Recipe)

    def periods(self) -> list[PeriodData]:
        if not self.period_data:
            return []
        return self._with_runs(msgspec.json.decode(self.period_data.read(), type=list[PeriodData]))

    def first_periods(self, count: int, start: int = 0) -> list[PeriodData]:
        every = (
            msgspec.json.decode(self.period_data.read(), type=list[msgspec.Raw]) if self.period_data else []
        )
        first = [msgspec.json.decode(period, type=PeriodData) for period in every[: start + count]]
        return self._with_runs(first)[start:]

    def _with_runs(self, periods: list[PeriodData]) -> list[PeriodData]:
        """The first release stored keys alone."""
        return with_runs(periods, grouping_for(self.kind, self.shape().period))

    def noted(self) -> tuple[Note, ...]:
        return restored(self.notes, self.note_kinds)

    def drafted(self) -> Draft:
        return msgspec.convert(self.draft, Draft)

    def outlined(self) -> Outline:
        """Of the first file: its columns without the cost of unpacking it."""
        return self.files.all()[0].outlined()

    def provenance(self) -> Provenance:
        files = tuple(file.record() for file in self.files.defer("outline"))
        return Provenance(
            self.name, self.kind, self.use, files, self.shape(), self.fingerprint, self.independent
        )
