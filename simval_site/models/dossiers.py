from django.db import models
from django.urls import reverse
from django.utils import timezone

from analysis.models import Blob, Study, Version
from analysis.models.fields import NAME_LENGTH, TEXT_LENGTH, TEXT_LIMIT, DocumentField
from reviews.models import Expert

USUAL_STANDARD = "trace"  # the one that suits any kind of model


class Dossier(models.Model):
    """An issued dossier. It never changes, except that withdrawing it deletes the PDF."""

    class Decision(models.TextChoices):
        ACCEPTED = "accepted", "Accepted for the intended use"
        LIMITED = "accepted-with-limits", "Accepted with limits"
        NOT_ACCEPTED = "not-accepted", "Not accepted"

    class Paper(models.TextChoices):
        A4 = "A4", "A4"
        LETTER = "Letter"

    class Standard(models.TextChoices):
        TRACE = "trace", "TRACE"
        STRESS_DES = "stress-des", "STRESS-DES"
        MIL_STD_3022 = "mil-std-3022", "MIL-STD-3022"

    study = models.ForeignKey(Study, models.CASCADE, related_name="dossiers")
    number = models.PositiveIntegerField()
    version = models.ForeignKey(Version, models.CASCADE, related_name="dossiers")
    decision = models.CharField(max_length=20, choices=Decision)
    reasons = models.TextField(max_length=TEXT_LENGTH, validators=TEXT_LIMIT)
    beyond_evidence = DocumentField(default=list, blank=True)  # sentences: where an acceptance outruns it
    covers = models.PositiveIntegerField()  # the number of the last event that changed the evidence
    named = models.BooleanField(default=False)
    named_experts = models.ManyToManyField(Expert, related_name="named_in", blank=True)
    paper = models.CharField(max_length=6, choices=Paper, default=Paper.A4)
    standard = models.CharField(max_length=20, choices=Standard, blank=True)  # that an appendix maps
    content = models.ForeignKey(Blob, models.RESTRICT, related_name="+", null=True, blank=True)
    sha256 = models.CharField(max_length=64)
    misprints = DocumentField(default=list, blank=True)  # sentences: what did not print as it should
    issued_by = models.CharField(max_length=NAME_LENGTH)
    issued_at = models.DateTimeField(default=timezone.now)
    withdrawn_by = models.CharField(max_length=NAME_LENGTH, blank=True)
    withdrawn_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        ordering = ["number"]
        constraints = [
            models.UniqueConstraint(fields=["study", "number"], name="one_dossier_with_a_number"),
            models.CheckConstraint(
                condition=models.Q(content=None, withdrawn_at__isnull=False)
                | models.Q(content__isnull=False, withdrawn_at=None),
                name="stored_until_withdrawn",
            ),
        ]

    def __str__(self) -> str:
        return f"Dossier {self.number}"

    def get_absolute_url(self) -> str:
        return reverse("dossier", args=[self.study.slug, self.number])

    @property
    def outlook(self) -> str:
        if self.decision == self.Decision.NOT_ACCEPTED:
            return "bad"
        return "good" if self.decision == self.Decision.ACCEPTED and not self.beyond_evidence else "open"
