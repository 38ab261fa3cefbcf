from datetime import timedelta

from django.db import models
from django.urls import reverse
from django.utils import timezone

from analysis.models.fields import NAME_LENGTH, DocumentField
from analysis.models.studies import Study

SILENCE_MEANS_STOPPED = timedelta(seconds=90)


class Job(models.Model):
    """Long work that runs in a process of its own. It ends with an address to go on to, or an error."""

    study = models.ForeignKey(Study, models.CASCADE, related_name="jobs")
    title = models.CharField(max_length=2 * NAME_LENGTH)
    task = models.CharField(max_length=NAME_LENGTH)
    arguments = DocumentField()
    back_url = models.TextField()
    progress = models.FloatField(default=0)
    heard_at = models.DateTimeField(default=timezone.now)
    next_url = models.TextField(blank=True)
    error = models.TextField(blank=True)

    def __str__(self) -> str:
        return self.title

    def get_absolute_url(self) -> str:
        return reverse("job", args=[self.study.slug, self.pk])

    @property
    def failure(self) -> str:
        if not self.error and timezone.now() - self.heard_at > SILENCE_MEANS_STOPPED:
            return "The work stopped before it finished, perhaps because the server restarted. Try again."
        return self.error
