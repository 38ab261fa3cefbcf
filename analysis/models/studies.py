from django.conf import settings
from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.urls import reverse
from django.utils import timezone

from analysis.models.fields import NAME_LENGTH, TEXT_LENGTH, TEXT_LIMIT

RISK_LIMITS = [MinValueValidator(0.001), MaxValueValidator(0.25)]


class Study(models.Model):
    class Difference(models.TextChoices):
        """How the system to be studied differs from the one that gave the data, from least to most."""

        NONE = "none", "It is the same system"
        NUMBER = "number", "A number differs"
        DISTRIBUTION = "distribution", "A distribution differs"
        LOGIC = "logic", "The logic differs"
        NEW_DESIGN = "new-design", "It is a design that does not exist yet"

    slug = models.SlugField(max_length=60, unique=True)
    name = models.CharField(max_length=NAME_LENGTH)
    purpose = models.TextField("intended use", max_length=TEXT_LENGTH, validators=TEXT_LIMIT)
    conditions = models.TextField(
        "range of conditions", max_length=TEXT_LENGTH, validators=TEXT_LIMIT, blank=True
    )
    period_noun = models.CharField("one period is a", max_length=30, default="day")
    alpha = models.FloatField(default=0.05, validators=RISK_LIMITS)
    beta = models.FloatField(default=0.05, validators=RISK_LIMITS)
    difference = models.CharField(max_length=20, choices=Difference, blank=True)
    difference_details = models.TextField(
        "what differs", max_length=TEXT_LENGTH, validators=TEXT_LIMIT, blank=True
    )
    testable_parts = models.TextField(
        "parts that can be validated", max_length=TEXT_LENGTH, validators=TEXT_LIMIT, blank=True
    )
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["name", "id"]
        verbose_name_plural = "studies"

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("study", args=[self.slug])

    def clean(self) -> None:
        if self.difference == self.Difference.NEW_DESIGN and not self.testable_parts.strip():
            why = "A design that does not exist yet can be validated only in parts. Say which, or “none”."
            raise ValidationError({"testable_parts": why})

    def lock(self) -> None:
        """Queue behind other changes to this study until the transaction ends. Take this lock first."""
        Study.objects.select_for_update(no_key=True).values_list("pk").get(pk=self.pk)


class Member(models.Model):
    class Role(models.TextChoices):
        MODELLER = "modeller"
        ADMIN = "admin"

    study = models.ForeignKey(Study, models.CASCADE, related_name="members")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="memberships")
    role = models.CharField(max_length=10, choices=Role)

    class Meta:
        ordering = ["id"]
        constraints = [models.UniqueConstraint(fields=["study", "user"], name="one_role_in_a_study")]

    def __str__(self) -> str:
        return self.user.username

    @property
    def is_admin(self) -> bool:
        return self.role == self.Role.ADMIN
