from django.db import models
from django.urls import reverse
from django.utils import timezone

from analysis.models import Check, Study, Version
from analysis.models.fields import TEXT_LENGTH, TEXT_LIMIT


class AssumptionQuerySet(models.QuerySet["Assumption"]):
    def made_by(self, version: Version) -> "AssumptionQuerySet":
        return self.filter(models.Q(versions=version) | models.Q(versions=None), study=version.study_id)

    def standing(self) -> "AssumptionQuerySet":
        return self.exclude(status=Assumption.Status.WITHDRAWN)


class Assumption(models.Model):
    """It can be withdrawn but not deleted: experts may have spoken of it."""

    class Kind(models.TextChoices):
        STRUCTURAL = "structural"
        DATA = "data"

    class Status(models.TextChoices):
        UNTESTED = "untested"
        INCONCLUSIVE = "inconclusive"
        SUPPORTED = "supported"
        SIMPLIFICATION = "simplification", "Accepted simplification"
        CONTRADICTED = "contradicted"
        WITHDRAWN = "withdrawn"

    study = models.ForeignKey(Study, models.CASCADE, related_name="assumptions")
    number = models.PositiveIntegerField()
    kind = models.CharField(max_length=10, choices=Kind, default=Kind.STRUCTURAL)
    statement = models.TextField(max_length=TEXT_LENGTH, validators=TEXT_LIMIT)
    source = models.TextField(max_length=TEXT_LENGTH, validators=TEXT_LIMIT, blank=True)
    status = models.CharField(max_length=14, choices=Status, default=Status.UNTESTED)
    evidence = models.TextField(max_length=TEXT_LENGTH, validators=TEXT_LIMIT, blank=True)
    tested_by = models.ForeignKey(Check, models.RESTRICT, related_name="assumptions", null=True, blank=True)
    versions = models.ManyToManyField(Version, related_name="+", blank=True)  # none means every version
    created_at = models.DateTimeField(default=timezone.now)

    objects = AssumptionQuerySet.as_manager()

    class Meta:
        ordering = ["number"]
        constraints = [
            models.UniqueConstraint(fields=["study", "number"], name="one_assumption_with_a_number")
        ]

    def __str__(self) -> str:
        return f"Assumption {self.number}"

    def get_absolute_url(self) -> str:
        return f"{reverse('assumptions', args=[self.study.slug])}#assumption-{self.number}"
