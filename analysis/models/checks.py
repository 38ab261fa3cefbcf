import msgspec
from django.db import models
from django.urls import reverse
from django.utils import timezone

from analysis.explain.explanation import Explanation
from analysis.models.datasets import Dataset, Version
from analysis.models.fields import NAME_LENGTH, DocumentField
from analysis.models.measures import Measure
from analysis.models.studies import Study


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
    explanation = DocumentField()
    created_by = models.CharField(max_length=NAME_LENGTH)
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["number"]
        constraints = [models.UniqueConstraint(fields=["study", "number"], name="one_check_with_a_number")]

    def __str__(self) -> str:
        return f"Check {self.number}: {self.title}"

    def get_absolute_url(self) -> str:
        return reverse("check", args=[self.study.slug, self.number])

    def explained(self) -> Explanation:
        return msgspec.convert(self.explanation, Explanation)
