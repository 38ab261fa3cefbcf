from django.db import models

from analysis.models import Member, Study
from analysis.models.fields import NAME_LENGTH, new_token
from analysis.web.links import public_link


class Invitation(models.Model):
    """Deleted when it is accepted, so that it works once."""

    study = models.ForeignKey(Study, models.CASCADE, related_name="invitations")
    label = models.CharField("who it is for", max_length=NAME_LENGTH)
    role = models.CharField(max_length=10, choices=Member.Role, default=Member.Role.MODELLER)
    token = models.CharField(max_length=32, unique=True, default=new_token)
    created_by = models.CharField(max_length=NAME_LENGTH)
    expires_at = models.DateTimeField()

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return self.label

    @property
    def link(self) -> str:
        return public_link("join", self.token)
