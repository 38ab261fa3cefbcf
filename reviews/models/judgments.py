from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from analysis.models.fields import NAME_LENGTH, TEXT_LENGTH, DocumentField
from reviews.models.rounds import Seat


class Judgment(models.Model):
    """A revision is a new row. The one before stays, no longer final."""

    class Call(models.TextChoices):
        REAL = "real", _("Real")
        SIMULATED = "simulated", _("Simulated")

    class Confidence(models.IntegerChoices):
        GUESSING = 1, _("Guessing")
        FAIRLY_SURE = 2, _("Fairly sure")
        CERTAIN = 3, _("Certain")

    seat = models.ForeignKey(Seat, models.CASCADE, related_name="judgments", db_index=False)
    report = models.PositiveSmallIntegerField()  # its number in the deck
    call = models.CharField(max_length=9, choices=Call)
    confidence = models.PositiveSmallIntegerField(choices=Confidence, null=True, blank=True)
    cues = DocumentField(default=list, blank=True)
    comment = models.TextField(max_length=TEXT_LENGTH, blank=True)
    seconds = models.FloatField(null=True, blank=True)  # on this report so far, revisions included
    browser = models.CharField(max_length=64, blank=True)  # a hash: the only one that may see this answer
    entered_by = models.CharField(max_length=NAME_LENGTH, blank=True)  # the member who typed it in from paper
    final = models.BooleanField(default=True)
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        # Every page of a session asks which reports are answered, and this alone can say.
        indexes = [models.Index(fields=["seat", "final", "report"], name="answered_by_a_seat")]
        constraints = [
            models.UniqueConstraint(
                fields=["seat", "report"], condition=models.Q(final=True), name="one_final_judgment"
            ),
            models.CheckConstraint(
                condition=models.Q(call__in=["real", "simulated"]), name="call_is_a_source"
            ),
        ]

    def __str__(self) -> str:
        return f"Judgment of report {self.report}"


class Debrief(models.Model):
    """An answer to "how did you know?", given after closing with the key in view."""

    seat = models.ForeignKey(Seat, models.CASCADE, related_name="debriefs")
    report = models.PositiveSmallIntegerField()
    text = models.TextField(max_length=TEXT_LENGTH)
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return f"Debrief on report {self.report}"
