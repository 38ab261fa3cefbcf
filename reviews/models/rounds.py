import msgspec
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.urls import reverse
from django.utils import timezone

from analysis.models import Dataset, Study, Version
from analysis.models.fields import TEXT_LENGTH, TEXT_LIMIT, DocumentField
from analysis.models.studies import RISK_LIMITS
from analysis.stats.turing.decks import MOST_CONTROLS, MOST_OF_A_SOURCE, Deck
from analysis.web.links import public_link
from reviews.models.experts import Expert, ExpertLink
from reviews.records.report import Report
from reviews.records.round_design import Design

PER_SOURCE = [MinValueValidator(2), MaxValueValidator(MOST_OF_A_SOURCE)]


class Round(models.Model):
    class State(models.TextChoices):
        DRAFT = "draft"
        OPEN = "open"
        CLOSED = "closed"

    study = models.ForeignKey(Study, models.CASCADE, related_name="rounds")
    number = models.PositiveIntegerField()
    version = models.ForeignKey(Version, models.CASCADE, related_name="rounds")
    real = models.ForeignKey(Dataset, models.RESTRICT, related_name="rounds", null=True, blank=True)
    state = models.CharField(max_length=6, choices=State, default=State.DRAFT)
    real_count = models.PositiveSmallIntegerField("real reports", default=20, validators=PER_SOURCE)
    simulated_count = models.PositiveSmallIntegerField("simulated reports", default=20, validators=PER_SOURCE)
    control_count = models.PositiveSmallIntegerField(
        "control reports", default=0, validators=[MaxValueValidator(MOST_CONTROLS)]
    )
    practice_count = models.PositiveSmallIntegerField(default=0, validators=[MaxValueValidator(3)])
    split_disclosed = models.BooleanField(default=False)
    alpha = models.FloatField(default=0.05, validators=RISK_LIMITS)
    margin = models.FloatField(default=0.15, validators=[MinValueValidator(0.01), MaxValueValidator(0.3)])
    briefing = models.TextField(max_length=TEXT_LENGTH, validators=TEXT_LIMIT, blank=True)
    accepted_flags = DocumentField(default=dict, blank=True)  # a flag's code: the reason
    fingerprint = models.CharField(max_length=64, blank=True)
    created_at = models.DateTimeField(default=timezone.now)
    opened_at = models.DateTimeField(null=True, blank=True)
    closed_at = models.DateTimeField(null=True, blank=True)
    # Set at closing. The score is a RoundScore, with experts under their pseudonyms.
    score = DocumentField(default=dict, blank=True)
    verdict = models.CharField(max_length=20, blank=True)
    scripted = models.BooleanField(default=False)

    class Meta:
        ordering = ["number"]
        constraints = [models.UniqueConstraint(fields=["study", "number"], name="one_round_with_a_number")]

    def __str__(self) -> str:
        return f"Round {self.number}"

    def get_absolute_url(self) -> str:
        return reverse("round", args=[self.study.slug, self.number])

    @property
    def deck(self) -> Deck:
        return Deck(self.real_count, self.simulated_count, self.control_count)

    @property
    def size(self) -> int:
        return self.deck.size

    @property
    def told_split(self) -> tuple[int, int] | None:
        """How many real and simulated reports the experts are told of. Controls count as simulated."""
        return (self.real_count, self.size - self.real_count) if self.split_disclosed else None

    @property
    def outlook(self) -> str:
        return {"indistinguishable": "good", "distinguishable": "bad"}.get(self.verdict, "open")


class Seal(models.Model):
    """The design as frozen, key and all. The pages of an open round never load it."""

    round = models.OneToOneField(Round, models.CASCADE, related_name="seal")
    salt = models.CharField(max_length=32)
    design = DocumentField()

    def __str__(self) -> str:
        return f"Seal of {self.round}"

    def opened(self) -> Design:
        return msgspec.convert(self.design, Design)


class DeckReport(models.Model):
    """The experts' copy of a report. Only a practice report says what it is."""

    round = models.ForeignKey(Round, models.CASCADE, related_name="reports")
    number = models.PositiveSmallIntegerField()  # practice reports follow the deck
    practice_source = models.CharField(max_length=9, blank=True)
    content = DocumentField()

    class Meta:
        ordering = ["number"]
        constraints = [models.UniqueConstraint(fields=["round", "number"], name="one_report_with_a_number")]

    def __str__(self) -> str:
        return f"Report {self.number}"

    def report(self) -> Report:
        return msgspec.convert(self.content, Report)


class Seat(ExpertLink):
    round = models.ForeignKey(Round, models.CASCADE, related_name="seats")
    expert = models.ForeignKey(Expert, models.CASCADE, related_name="seats")
    order = DocumentField(default=list, blank=True)  # the deck's numbers, as this expert meets them
    excluded_because = models.TextField(max_length=TEXT_LENGTH, blank=True)
    seen_because = models.TextField(max_length=TEXT_LENGTH, blank=True)  # why one who knew the deck was added

    answered: int  # where it comes from `seats.progress`

    class Meta:
        ordering = ["id"]
        constraints = [models.UniqueConstraint(fields=["round", "expert"], name="one_seat_in_a_round")]

    def __str__(self) -> str:
        return self.expert.name

    @property
    def occasion(self) -> Round:
        return self.round

    @property
    def link(self) -> str:
        return public_link("session", self.token)
