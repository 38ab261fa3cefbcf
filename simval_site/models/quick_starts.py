from django.db import models

from analysis.models import Dataset, Study
from analysis.models.fields import DocumentField


class QuickStart(models.Model):
    """Two draft datasets, and what has been said of them so far. It goes when they are put in use."""

    study = models.OneToOneField(Study, models.CASCADE, related_name="quick_start")
    real = models.ForeignKey(Dataset, models.SET_NULL, related_name="+", null=True, blank=True)
    simulated = models.ForeignKey(Dataset, models.SET_NULL, related_name="+", null=True, blank=True)
    answers = DocumentField(default=dict, blank=True)
    shown = DocumentField(default=dict, blank=True)

    def __str__(self) -> str:
        return f"quick start of {self.study}"
