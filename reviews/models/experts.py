from django.db import models
from django.utils import timezone

from analysis.models import Study
from analysis.models.fields import NAME_LENGTH, new_token


class Expert(models.Model):
    """One person across a study's rounds and reviews. Only this row holds their name and address."""

    study = models.ForeignKey(Study, models.CASCADE, related_name="experts")
    number = models.PositiveIntegerField()
    name = models.CharField(max_length=NAME_LENGTH)
    role = models.CharField(max_length=NAME_LENGTH, blank=True)
    email = models.EmailField(blank=True)
    scripted = models.BooleanField(default=False)  # a rule, not a person
    erased_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        ordering = ["number"]
        constraints = [
            models.UniqueConstraint(fields=["study", "number"], name="one_expert_with_a_number"),
            models.UniqueConstraint(
                fields=["study", "name"],
                condition=models.Q(erased_at=None),
                name="one_expert_with_a_name",
                violation_error_message="The study already has an expert with this name.",
            ),
        ]

    def __str__(self) -> str:
        return self.name

    @property
    def pseudonym(self) -> str:
        return f"{'Scripted judge' if self.scripted else 'Expert'} {self.number}"


class ExpertLink(models.Model):
    """An expert's place on a panel. Whoever holds the token is that expert."""

    token = models.CharField(max_length=32, unique=True, default=new_token)
    added_at = models.DateTimeField(default=timezone.now)
    revoked_at = models.DateTimeField(null=True, blank=True)
    handed_in_at = models.DateTimeField(null=True, blank=True)
    invited_at = models.DateTimeField(null=True, blank=True)
    reminded_at = models.DateTimeField(null=True, blank=True)
    emailed_token = models.CharField(max_length=32, blank=True)

    class Meta:
        abstract = True

    @property
    def has_link_by_email(self) -> bool:
        """No longer true once the link is replaced or the address is changed."""
        return self.emailed_token == self.token
