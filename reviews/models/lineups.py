import msgspec
from django.db import models
from django.urls import reverse
from django.utils import timezone

from analysis.models import Dataset, Study, Version
from analysis.models.fields import NAME_LENGTH, TEXT_LENGTH, TEXT_LIMIT, DocumentField
from analysis.models.studies import RISK_LIMITS
from analysis.web.links import public_link
from reviews.models.experts import Expert, ExpertLink
from reviews.records.lineup_charts import LineupCharts
from reviews.records.lineup_design import LineupDesign


class Lineup(models.Model):
    """A Turing test for one real history: experts look for it among a version's runs."""

    class State(models.TextChoices):
        DRAFT = "draft"
        OPEN = "open"
        CLOSED = "closed"

    study = models.ForeignKey(Study, models.CASCADE, related_name="lineups")
    number = models.PositiveIntegerField()
    version = models.ForeignKey(Version, models.CASCADE, related_name="lineups")
    real = models.ForeignKey(Dataset, models.RESTRICT, related_name="lineups", null=True, blank=True)
    measure_key = models.CharField(max_length=NAME_LENGTH, blank=True)
    state = models.CharField(max_length=6, choices=State, default=State.DRAFT)
    alpha = models.FloatField(default=0.05, validators=RISK_LIMITS)
    briefing = models.TextField(max_length=TEXT_LENGTH, validators=TEXT_LIMIT, blank=True)
    created_at = models.DateTimeField(default=timezone.now)
    # Set at opening.
    showing = DocumentField(default=dict, blank=True)
    fingerprint = models.CharField(max_length=64, blank=True)
    opened_at = models.DateTimeField(null=True, blank=True)
    # Set at closing. The score is a LineupScore.
    score = DocumentField(default=dict, blank=True)
    verdict = models.CharField(max_length=20, blank=True)
    scripted = models.BooleanField(default=False)
    closed_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        verbose_name = "line-up"
        ordering = ["number"]
        constraints = [models.UniqueConstraint(fields=["study", "number"], name="one_lineup_with_a_number")]

    def __str__(self) -> str:
        return f"Line-up {self.number}"

    def get_absolute_url(self) -> str:
        return reverse("lineup", args=[self.study.slug, self.number])

    def shown(self) -> LineupCharts:
        return msgspec.convert(self.showing, LineupCharts)

    @property
    def outlook(self) -> str:
        """Never good: a line-up cannot pass a model."""
        return "bad" if self.verdict == "exposed" else "open"


class LineupSeal(models.Model):
    """The design as frozen, key and all. An expert's pages load it only after closing."""

    lineup = models.OneToOneField(Lineup, models.CASCADE, related_name="seal")
    salt = models.CharField(max_length=32)
    design = DocumentField()

    def __str__(self) -> str:
        return f"Seal of {self.lineup}"

    def opened(self) -> LineupDesign:
        return msgspec.convert(self.design, LineupDesign)


class LineupSeat(ExpertLink):
    lineup = models.ForeignKey(Lineup, models.CASCADE, related_name="seats")
    expert = models.ForeignKey(Expert, models.CASCADE, related_name="lineup_seats")
    order = DocumentField(default=list, blank=True)  # the charts' numbers, as this expert meets them
    excluded_because = models.TextField(max_length=TEXT_LENGTH, validators=TEXT_LIMIT, blank=True)

    answered: int  # 0 or 1, where it comes from `seats.progress`

    class Meta:
        ordering = ["id"]
        constraints = [models.UniqueConstraint(fields=["lineup", "expert"], name="one_seat_in_a_lineup")]

    def __str__(self) -> str:
        return self.expert.name

    @property
    def occasion(self) -> Lineup:
        return self.lineup

    @property
    def link(self) -> str:
        return public_link("lineup_session", self.token)


class Pick(models.Model):
    """The chart that an expert takes for the real one. A revision is a new row, and the one before stays."""

    seat = models.ForeignKey(LineupSeat, models.CASCADE, related_name="picks")
    chart = models.PositiveSmallIntegerField()  # its number in the line-up
    comment = models.TextField(max_length=TEXT_LENGTH, validators=TEXT_LIMIT, blank=True)
    browser = models.CharField(max_length=64, blank=True)  # a hash: the only one that may see this answer
    final = models.BooleanField(default=True)
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["id"]
        constraints = [
            models.UniqueConstraint(fields=["seat"], condition=models.Q(final=True), name="one_final_pick")
        ]

    def __str__(self) -> str:
        return f"Pick of chart {self.chart}"
