from datetime import UTC

from django.db import models

from analysis.chain import Entry
from analysis.models.fields import NAME_LENGTH, DocumentField
from analysis.models.studies import Study


class Event(models.Model):
    study = models.ForeignKey(Study, models.CASCADE, related_name="events")
    number = models.PositiveIntegerField()
    at = models.DateTimeField()
    actor = models.CharField(max_length=NAME_LENGTH)
    action = models.CharField(max_length=60)
    details = DocumentField()
    digest = models.CharField(max_length=64)

    class Meta:
        ordering = ["number"]
        constraints = [models.UniqueConstraint(fields=["study", "number"], name="one_event_with_a_number")]

    def __str__(self) -> str:
        return self.action

    def entry(self) -> Entry:
        at = self.at.astimezone(UTC).isoformat(timespec="microseconds")
        return Entry(self.number, at, self.actor, self.action, self.details)
