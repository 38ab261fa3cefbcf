from django.db import models

from analysis.models import Study
from analysis.models.fields import DocumentField


class StoredLayout(models.Model):
    study = models.OneToOneField(Study, models.CASCADE, related_name="+")
    layout = DocumentField()

    def __str__(self) -> str:
        return f"Layout of {self.study}"
