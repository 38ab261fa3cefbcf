from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models

from analysis.checks.settings import Limits
from analysis.explain.wording import plus_or_minus
from analysis.models.fields import NAME_LENGTH
from analysis.models.studies import Study
from analysis.stats.behaviour.figures import CRITERIA


class Shown(models.Model):
    """Something a report can show. Recipes and layouts name it by `key`, which never changes."""

    key = models.CharField(max_length=NAME_LENGTH)
    label = models.CharField(max_length=NAME_LENGTH)
    unit = models.CharField(max_length=30, blank=True)
    decimals = models.PositiveSmallIntegerField(default=1, validators=[MaxValueValidator(10)])
    step = models.FloatField(
        "round to multiples of", null=True, blank=True, validators=[MinValueValidator(1e-10)]
    )
    # Limits on simulated minus real, in the measure's unit or in per cent of the real mean.
    tolerance_low = models.FloatField(null=True, blank=True)
    tolerance_high = models.FloatField(null=True, blank=True)
    tolerance_is_percent = models.BooleanField(default=False)

    class Meta:
        abstract = True

    def __str__(self) -> str:
        return self.label

    @property
    def limits(self) -> Limits | None:
        """The tolerance, as a check stores it."""
        if self.tolerance_low is None or self.tolerance_high is None:
            return None
        return Limits(self.tolerance_low, self.tolerance_high, self.tolerance_is_percent)

    @property
    def tolerance_text(self) -> str:
        if self.tolerance_low is None or self.tolerance_high is None:
            return ""
        limits = plus_or_minus(
            self.tolerance_low, self.tolerance_high, self.unit, 6, relative=self.tolerance_is_percent
        )
        return f"{limits} of the real mean" if self.tolerance_is_percent else limits


class Measure(Shown):
    class Scope(models.TextChoices):
        BEHAVIOUR = "behaviour", "The right average, timing and spread"
        MEAN = "mean", "Only the right average"

    study = models.ForeignKey(Study, models.CASCADE, related_name="measures")
    primary = models.BooleanField(default=True)
    tolerance_set_at = models.DateTimeField(null=True, blank=True)
    scope = models.CharField(max_length=10, choices=Scope, default=Scope.BEHAVIOUR)
    criterion = models.CharField(max_length=30, choices=list(CRITERIA.items()), blank=True)
    # Where all that is known of the real system is one figure: a constant, or one observed period.
    target = models.FloatField(null=True, blank=True)
    target_is_one_period = models.BooleanField(default=False)
    expected_low = models.FloatField(null=True, blank=True)
    expected_high = models.FloatField(null=True, blank=True)
    expected_set_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        ordering = ["id"]
        constraints = [
            models.UniqueConstraint(fields=["study", "key"], name="one_measure_for_a_key"),
            models.CheckConstraint(
                condition=models.Q(tolerance_low__lt=models.F("tolerance_high")),
                name="tolerance_in_order",
                violation_error_message="The lower limit of the tolerance must be below the upper.",
            ),
        ]


class Detail(Shown):
    """What a report shows besides measures: a breakdown (by hour, category or bin), or context."""

    class Kind(models.TextChoices):
        BREAKDOWN = "breakdown"
        CONTEXT = "context"

    study = models.ForeignKey(Study, models.CASCADE, related_name="details")
    kind = models.CharField(max_length=10, choices=Kind)
    axis_label = models.CharField(max_length=NAME_LENGTH, blank=True)
    must_pass = models.BooleanField("A pass needs every slot to be shown within the tolerance", default=True)

    class Meta:
        ordering = ["id"]
        constraints = [
            models.UniqueConstraint(fields=["study", "kind", "key"], name="one_detail_for_a_key"),
            models.CheckConstraint(
                condition=models.Q(tolerance_low__lt=models.F("tolerance_high")),
                name="detail_tolerance_in_order",
                violation_error_message="The lower limit of the tolerance must be below the upper.",
            ),
        ]
