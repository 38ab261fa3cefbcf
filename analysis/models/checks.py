from collections.abc import Callable

import msgspec
from django.db import models
from django.urls import reverse
from django.utils import timezone

from analysis.checks.declaration import Kind
from analysis.checks.registry import KINDS, kinds_where, read_settings
from analysis.checks.results import BreakdownResult, MeasureResult
from analysis.checks.settings import Settings
from analysis.editions import FIRST_EDITION
from analysis.explain.explanation import Explanation, stored_explanation
from analysis.models.datasets import Dataset, Version
from analysis.models.fields import NAME_LENGTH, DocumentField
from analysis.models.measures import Measure
from analysis.models.studies import Study
from analysis.provenance import Provenance


class CheckQuerySet(models.QuerySet["Check"]):
    def current(self) -> "CheckQuerySet":
        """The latest of each line of reruns."""
        return self.filter(reruns__isnull=True)

    def of_kinds(self, test: Callable[[Kind], bool]) -> "CheckQuerySet":
        """Those whose kind's declaration passes the test."""
        return self.filter(kind__in=kinds_where(test))

    def for_lists(self) -> "CheckQuerySet":
        """Without the large fields, and with what links and `data_changed` need."""
        light = self.defer("result", "explanation").select_related("study", "version", "measure")
        return light.prefetch_related("datasets")


class Check(models.Model):
    """One objective test as it was run. Never changed or deleted: a rerun is a new check."""

    study = models.ForeignKey(Study, models.CASCADE, related_name="checks")
    number = models.PositiveIntegerField()
    version = models.ForeignKey(Version, models.CASCADE, related_name="checks", null=True, blank=True)
    measure = models.ForeignKey(Measure, models.RESTRICT, related_name="checks", null=True, blank=True)
    datasets = models.ManyToManyField(Dataset, related_name="checks")
    replaces = models.ForeignKey("self", models.RESTRICT, related_name="reruns", null=True, blank=True)
    kind = models.CharField(max_length=30)
    title = models.CharField(max_length=2 * NAME_LENGTH)
    settings = DocumentField()
    seed = models.BigIntegerField()
    inputs = DocumentField()  # each dataset's part in the test: its Provenance
    result = DocumentField()
    verdict = models.CharField(max_length=40)
    outlook = models.CharField(max_length=5)  # the explanation's, so that lists need not load it
    headline = models.TextField(blank=True)  # likewise its verdict in words
    explanation = DocumentField()
    created_by = models.CharField(max_length=NAME_LENGTH)
    created_at = models.DateTimeField(default=timezone.now)

    objects = CheckQuerySet.as_manager()

    class Meta:
        ordering = ["number"]
        constraints = [models.UniqueConstraint(fields=["study", "number"], name="one_check_with_a_number")]

    def __str__(self) -> str:
        return f"Check {self.number}: {self.title}"

    def get_absolute_url(self) -> str:
        return reverse("check", args=[self.study.slug, self.number])

    def explained(self) -> Explanation:
        return stored_explanation(self.explanation)

    def configured(self) -> Settings:
        return read_settings(self.kind, self.settings)

    def provenances(self) -> dict[str, Provenance]:
        return msgspec.convert(self.inputs, dict[str, Provenance])

    def measure_results(self) -> tuple[MeasureResult, ...]:
        """Empty unless this is a comparison."""
        rows = self.result["measures"] if self.declared.by_measure else ()
        return msgspec.convert(rows, tuple[MeasureResult, ...])

    def breakdown_results(self) -> tuple[BreakdownResult, ...]:
        """Empty unless this is a comparison of every measure, by rules that compare breakdowns."""
        rows = self.result.get("breakdowns", ()) if self.declared.every_measure else ()
        return msgspec.convert(rows, tuple[BreakdownResult, ...])

    @property
    def declared(self) -> Kind:
        return KINDS[self.kind]

    @property
    def method_is_superseded(self) -> bool:
        """Whether its kind's method has been corrected since, so that a rerun may come out differently."""
        return bool(self.settings.get("edition", FIRST_EDITION) < self.declared.revised_in)

    @property
    def group(self) -> str:
        return self.declared.group

    @property
    def verdict_word(self) -> str:
        """Short enough for a tag. A pass keeps any qualifier that its headline has, such as "on average"."""
        if self.verdict == "adequate" and self.headline:
            return self.headline.partition(":")[0]
        reworded = {"untested": "No test", "no-evidence": "No sign against", "different": "Groups differ"}
        return reworded.get(self.verdict) or self.verdict.replace("-", " ").capitalize()

    @property
    def real_use(self) -> str:
        """What its real data was then marked as: "calibration", "validation", or "" if there was none."""
        return next((each["use"] for each in self.inputs.values() if each["use"]), "")

    @property
    def data_changed(self) -> bool:
        """Whether any of its datasets has since been retired, reshaped or described in a way that counts."""
        then = {
            (each["fingerprint"], each["use"], each.get("independent", False))
            for each in self.inputs.values()
        }
        return any(
            now.retired_at or (now.fingerprint, now.use, now.independent) not in then
            for now in self.datasets.all()
        )

    def datasets_by_role(self) -> dict[str, Dataset]:
        """Known by their files, which stay the same when a dataset is renamed or reshaped."""
        held = {
            dataset: (dataset.kind, {file.sha256 for file in dataset.files.all()}, dataset.fingerprint)
            for dataset in self.datasets.prefetch_related("files")
        }

        def likeliest(then: Provenance) -> Dataset:
            wanted = (then.kind, {file.sha256 for file in then.files}, then.fingerprint)
            return max(held, key=lambda dataset: [a == b for a, b in zip(held[dataset], wanted, strict=True)])

        return {role: likeliest(then) for role, then in self.provenances().items()}
