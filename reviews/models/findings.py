from collections import Counter

from django.db import models
from django.db.models import Q
from django.urls import reverse
from django.utils import timezone

from analysis.explain.wording import count, listed
from analysis.models import Check, Measure, Study, Version
from analysis.models.fields import NAME_LENGTH, TEXT_LENGTH, TEXT_LIMIT, DocumentField
from reviews.models.experts import Expert
from reviews.models.lineups import LineupSeat
from reviews.models.reviews import ReviewSeat
from reviews.models.rounds import Seat
from reviews.records.review_answers import Severity


class FindingQuerySet(models.QuerySet["Finding"]):
    """A merged duplicate counts only through the finding that it went into. Versions follow their ids."""

    def unmerged(self) -> "FindingQuerySet":
        return self.filter(merged_into=None)

    def having(self, condition: Q) -> "FindingQuerySet":
        """Those with a source that meets the condition, each once."""
        return self.filter(pk__in=FindingSource.objects.filter(condition).values("finding"))

    def raised_on(self, version: Version) -> "FindingQuerySet":
        return self.having(Q(version=version))

    def answered_by(self, version: Version) -> "FindingQuerySet":
        return self.unmerged().filter(fixed_in=version)

    def known_in(self, version: Version) -> "FindingQuerySet":
        """Raised on this version, an earlier one, or none in particular."""
        return self.having(Q(study=version.study_id) & (Q(version__lte=version.pk) | Q(version=None)))

    def open_in(self, version: Version) -> "FindingQuerySet":
        """What only a later version fixes is still open in this one."""
        return self.known_in(version).filter(Q(status=Finding.Status.OPEN) | Q(fixed_in__gt=version.pk))

    def accepted_in(self, version: Version) -> "FindingQuerySet":
        return self.known_in(version).filter(status=Finding.Status.ACCEPTED)

    def gravest_first(self) -> "FindingQuerySet":
        """No severity comes before minor, and a failed check before a heap of comments."""
        order = (Severity.CRITICAL, Severity.MAJOR, "", Severity.MINOR)
        rank = models.Case(*(models.When(severity=name, then=place) for place, name in enumerate(order)))
        checks = FindingSource.objects.filter(finding=models.OuterRef("pk"), kind=FindingSource.Kind.CHECK)
        return self.order_by(rank, models.Exists(checks).desc(), "number")

    def with_sources(self) -> "FindingQuerySet":
        sources = models.Prefetch("sources", FindingSource.objects.in_context())
        return self.select_related("study", "measure", "fixed_in").prefetch_related(sources)


class Finding(models.Model):
    """Something wrong with the model. It is never deleted."""

    class Status(models.TextChoices):
        OPEN = "open"
        FIXED = "fixed"
        ACCEPTED = "accepted", "Accepted as a limitation"
        DISMISSED = "dismissed"

    study = models.ForeignKey(Study, models.CASCADE, related_name="findings")
    number = models.PositiveIntegerField()
    title = models.CharField(max_length=NAME_LENGTH)  # may quote an expert, so it stays out of the log
    measure = models.ForeignKey(Measure, models.SET_NULL, related_name="findings", null=True, blank=True)
    severity = models.CharField(max_length=8, choices=Severity, blank=True)
    status = models.CharField(max_length=9, choices=Status, default=Status.OPEN)
    fixed_in = models.ForeignKey(Version, models.RESTRICT, related_name="fixes", null=True, blank=True)
    reason = models.TextField(max_length=TEXT_LENGTH, validators=TEXT_LIMIT, blank=True)
    decided_by = models.CharField(max_length=NAME_LENGTH, blank=True)
    decided_at = models.DateTimeField(null=True, blank=True)
    merged_into = models.ForeignKey("self", models.RESTRICT, related_name="duplicates", null=True, blank=True)
    created_at = models.DateTimeField(default=timezone.now)

    objects = FindingQuerySet.as_manager()

    class Meta:
        ordering = ["number"]
        constraints = [
            models.UniqueConstraint(fields=["study", "number"], name="one_finding_with_a_number"),
            models.CheckConstraint(
                condition=Q(status="fixed", fixed_in__isnull=False) | (~Q(status="fixed") & Q(fixed_in=None)),
                name="fixed_in_a_version",
            ),
            models.CheckConstraint(
                condition=~Q(status__in=["accepted", "dismissed"], reason=""), name="set_aside_with_a_reason"
            ),
        ]

    def __str__(self) -> str:
        return f"Finding {self.number}"

    def get_absolute_url(self) -> str:
        return reverse("finding", args=[self.study.slug, self.number])

    @property
    def status_text(self) -> str:
        return f"Fixed in {self.fixed_in}" if self.fixed_in else self.get_status_display()

    @property
    def outlook(self) -> str:
        return {"open": "open", "fixed": "good"}.get(self.status, "plain")

    @property
    def versions(self) -> list[Version]:
        """Those that it was raised on, oldest first."""
        return sorted({each.version for each in self.sources.all() if each.version}, key=lambda v: v.pk)

    @property
    def origins(self) -> str:
        """As "12 comments and 1 failed check"."""
        kinds = Counter(each.get_kind_display().lower() for each in self.sources.all())
        return listed([count(number, kind) for kind, number in kinds.items()])

    @property
    def quotations(self) -> list[tuple[str, int]]:
        """What experts wrote, each text once with how often it was written, the commonest first."""
        return Counter(
            each.text.strip() for each in self.sources.all() if each.expert_id and each.text
        ).most_common()

    @property
    def scripted(self) -> bool:
        """Whether any of it came from a scripted judge."""
        return any(each.expert and each.expert.scripted for each in self.sources.all())


class SourceQuerySet(models.QuerySet["FindingSource"]):
    def in_context(self) -> "SourceQuerySet":
        joined = self.select_related(
            "version", "expert", "seat__round", "review_seat__review", "lineup_seat__lineup", "failed_check"
        )
        bulky = ("settings", "inputs", "result", "explanation")
        frozen = ("seat__round__score", "review_seat__review__showing", "lineup_seat__lineup__showing")
        return joined.defer(*frozen, *(f"failed_check__{name}" for name in bulky))


class FindingSource(models.Model):
    """One thing that was said or found, as it was. Merging changes only `finding`."""

    class Kind(models.TextChoices):
        COMMENT = "comment"
        DEBRIEF = "debrief"
        REVIEW = "review", "Review comment"
        CHECK = "check", "Failed check"
        MODELLER = "modeller", "Modeller’s note"

    study = models.ForeignKey(Study, models.CASCADE, related_name="+")
    key = models.CharField(max_length=2 * NAME_LENGTH)  # what it was made from, so that it is made once
    finding = models.ForeignKey(Finding, models.CASCADE, related_name="sources")
    first_finding = models.ForeignKey(Finding, models.CASCADE, related_name="own_sources")
    kind = models.CharField(max_length=8, choices=Kind)
    version = models.ForeignKey(Version, models.RESTRICT, related_name="+", null=True, blank=True)
    text = models.TextField(max_length=TEXT_LENGTH, validators=TEXT_LIMIT, blank=True)
    about = models.TextField(blank=True)  # the figure or assumption in a review; a check's title
    expert = models.ForeignKey(Expert, models.RESTRICT, related_name="+", null=True, blank=True)
    written_by = models.CharField(max_length=NAME_LENGTH, blank=True)  # a member
    seat = models.ForeignKey(Seat, models.RESTRICT, related_name="said", null=True, blank=True)
    report = models.PositiveSmallIntegerField(null=True, blank=True)  # its number in the deck
    report_source = models.CharField(max_length=9, blank=True)
    call = models.CharField(max_length=9, blank=True)
    cues = DocumentField(default=list, blank=True)  # labels
    review_seat = models.ForeignKey(ReviewSeat, models.RESTRICT, related_name="said", null=True, blank=True)
    lineup_seat = models.ForeignKey(LineupSeat, models.RESTRICT, related_name="said", null=True, blank=True)
    failed_check = models.ForeignKey(Check, models.RESTRICT, related_name="+", null=True, blank=True)
    topic = models.CharField(max_length=64, blank=True)  # shared by like comments, or by like failed checks
    created_at = models.DateTimeField(default=timezone.now)

    objects = SourceQuerySet.as_manager()

    class Meta:
        ordering = ["id"]
        constraints = [models.UniqueConstraint(fields=["study", "key"], name="one_source_with_a_key")]

    def __str__(self) -> str:
        return self.place

    @property
    def place(self) -> str:
        """Where it arose, in words that name nobody."""
        if self.seat:
            debrief = ", after seeing the key" if self.kind == self.Kind.DEBRIEF else ""
            return f"{self.seat.round}, report {self.report} ({self.report_source}){debrief}"
        if self.review_seat:
            return str(self.review_seat.review)
        if self.lineup_seat:
            return f"{self.lineup_seat.lineup}, chart {self.report} ({self.report_source})"
        return f"Check {self.failed_check.number}" if self.failed_check else "Written by a modeller"

    @property
    def call_is_right(self) -> bool:
        return self.call == self.report_source

    @property
    def expert_link(self) -> Seat | ReviewSeat | LineupSeat | None:
        return self.seat or self.review_seat or self.lineup_seat

    @property
    def is_gathered(self) -> bool:
        """Whether it is a comment that came into a finding together with others on its subject."""
        return bool(self.topic and self.expert_id)


class FindingMessage(models.Model):
    """A modeller's reply to what one expert said, or that expert's answer."""

    class Notice(models.TextChoices):
        """The email that tells the expert of a reply."""

        DUE = "due"
        SENT = "sent"

    source = models.ForeignKey(FindingSource, models.CASCADE, related_name="messages")
    written_by = models.CharField(max_length=NAME_LENGTH, blank=True)  # a member; empty for the expert
    text = models.TextField(max_length=TEXT_LENGTH, validators=TEXT_LIMIT)
    unread = models.BooleanField(default=False)  # an answer that no member has dealt with
    notice = models.CharField(max_length=4, choices=Notice, blank=True)
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return "Reply" if self.written_by else "Answer"
