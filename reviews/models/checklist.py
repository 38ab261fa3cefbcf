from django.db import models
from django.utils import timezone

from analysis.models import Version
from analysis.models.fields import NAME_LENGTH, TEXT_LENGTH, TEXT_LIMIT


class ChecklistEntry(models.Model):
    """One item of a version's verification checklist that has been done."""

    class Item(models.TextChoices):
        CODE_REVIEW = "code-review", "Independent code review"
        LOGIC_DIAGRAM = "logic-diagram", "Logic diagram"
        INPUTS_ECHOED = "inputs-echoed", "Inputs echoed"
        ANIMATION = "animation", "Animation watched"
        TRACE = "trace", "Trace read"
        DOCUMENTATION = "documentation", "Documentation"

    version = models.ForeignKey(Version, models.CASCADE, related_name="checklist")
    item = models.CharField(max_length=20, choices=Item)
    done_by = models.CharField(max_length=NAME_LENGTH)
    done_on = models.DateField(default=timezone.localdate)
    note = models.TextField(max_length=TEXT_LENGTH, validators=TEXT_LIMIT, blank=True)
    recorded_by = models.CharField(max_length=NAME_LENGTH)

    class Meta:
        ordering = ["id"]
        verbose_name_plural = "checklist entries"
        constraints = [models.UniqueConstraint(fields=["version", "item"], name="one_entry_for_an_item")]

    def __str__(self) -> str:
        return self.get_item_display()
