import msgspec
from django.core.validators import MaxValueValidator
from django.db import models
from django.urls import reverse
from django.utils import timezone

from analysis.models import Check, Dataset, Study, Version
from analysis.models.fields import NAME_LENGTH, TEXT_LENGTH, TEXT_LIMIT, DocumentField
from analysis.web.links import public_link
from reviews.models.assumptions import Assumption
from reviews.models.experts import Expert, ExpertLink
from reviews.records.review_answers import AnyAnswer
from reviews.records.review_snapshot import ReviewSnapshot

MOST_REPORTS = 10


class Review(models.Model):
    class State(models.TextChoices):
        DRAFT = "draft"
        OPEN = "open"
        CLOSED = "closed"

    study = models.ForeignKey(Study, models.CASCADE, related_name="reviews")
    number = models.PositiveIntegerField()
    version = models.ForeignKey(Version, models.CASCADE, related_name="reviews")
    # The real history to show over the band of runs, if any.
    real = models.ForeignKey(Dataset, models.RESTRICT, related_name="reviews", null=True, blank=True)
    state = models.CharField(max_length=6, choices=State, default=State.DRAFT)
    report_count = models.PositiveSmallIntegerField(
        "reports to show", default=3, validators=[MaxValueValidator(MOST_REPORTS)]
    )
    briefing = models.TextField(max_length=TEXT_LENGTH, validators=TEXT_LIMIT, blank=True)
    assumptions = models.ManyToManyField(Assumption, related_name="reviews", blank=True)
    showing = DocumentField(default=dict, blank=True)  # set at opening
    scripted = models.BooleanField(default=False)  # set at closing
    created_at = models.DateTimeField(default=timezone.now)
    opened_at = models.DateTimeField(null=True, blank=True)
    closed_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        ordering = ["number"]
        constraints = [models.UniqueConstraint(fields=["study", "number"], name="one_review_with_a_number")]

    def __str__(self) -> str:
        return f"Review {self.number}"

    def get_absolute_url(self) -> str:
        return reverse("review", args=[self.study.slug, self.number])

    def shown(self) -> ReviewSnapshot:
        return msgspec.convert(self.showing, ReviewSnapshot)


class SensitivityQuestion(models.Model):
    """If `cause` goes up, should `effect` rise, fall or stay?"""

    review = models.ForeignKey(Review, models.CASCADE, related_name="questions")
    cause = models.CharField(max_length=NAME_LENGTH)
    effect = models.CharField(max_length=NAME_LENGTH)
    tested_by = models.ForeignKey(Check, models.RESTRICT, related_name="questions", null=True, blank=True)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return f"With an increase in {self.cause}, what should happen to {self.effect}?"


class ReviewSeat(ExpertLink):
    review = models.ForeignKey(Review, models.CASCADE, related_name="seats")
    expert = models.ForeignKey(Expert, models.CASCADE, related_name="review_seats")
    revealed_at = models.DateTimeField(null=True, blank=True)  # expectations locked, and the model shown
    excluded_because = models.TextField(max_length=TEXT_LENGTH, validators=TEXT_LIMIT, blank=True)
    # Why one who was still judging this version blind was let in.
    unblinded_because = models.TextField(max_length=TEXT_LENGTH, validators=TEXT_LIMIT, blank=True)

    answered: int  # pages, where it comes from `seats.progress`

    class Meta:
        ordering = ["id"]
        constraints = [models.UniqueConstraint(fields=["review", "expert"], name="one_seat_in_a_review")]

    def __str__(self) -> str:
        return self.expert.name

    @property
    def occasion(self) -> Review:
        return self.review

    @property
    def link(self) -> str:
        return public_link("review_session", self.token)


class AnswerSheet(models.Model):
    """One page of a review as an expert saved it. A revision is a new row, and the one before stays."""

    seat = models.ForeignKey(ReviewSeat, models.CASCADE, related_name="sheets")
    page = models.CharField(max_length=20)
    content = DocumentField(default=list, blank=True)
    browser = models.CharField(max_length=64, blank=True)  # a hash: the only one that may see these answers
    final = models.BooleanField(default=True)
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["id"]
        constraints = [
            models.UniqueConstraint(
                fields=["seat", "page"], condition=models.Q(final=True), name="one_final_sheet"
            )
        ]

    def __str__(self) -> str:
        return f"Answers on the page {self.page}"

    def answers(self) -> list[AnyAnswer]:
        return msgspec.convert(self.content, list[AnyAnswer])
