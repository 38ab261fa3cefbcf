"""What an expert can say in a review. It is stored."""

from django.db import models
from django.utils.translation import gettext_lazy as _
from msgspec import Struct

from analysis.explain.wording import number


class Direction(models.TextChoices):
    RISE = "rise", _("Rise")
    FALL = "fall", _("Fall")
    STAY = "stay", _("Stay the same")


class Plausibility(models.TextChoices):
    PLAUSIBLE = "plausible", _("Plausible")
    DOUBTFUL = "doubtful", _("Doubtful")
    IMPLAUSIBLE = "implausible", _("Implausible")


class Severity(models.TextChoices):
    MINOR = "minor", _("Minor")
    MAJOR = "major", _("Major")
    CRITICAL = "critical", _("Critical")


class Position(models.TextChoices):
    CONFIRM = "confirm", _("Agree")
    DISPUTE = "dispute", _("Disagree")


class Answer(Struct, frozen=True, tag_field="type", omit_defaults=True):
    """Closing fingerprints these. Give a new field a default, which the fingerprint then leaves out."""


class Range(Answer, frozen=True, tag="range"):
    """Where the measure would lie in 8 periods out of 10. One end may be left open."""

    measure: str
    low: float | None
    high: float | None

    @property
    def span(self) -> str:
        ends = {"low": number(self.low, 12), "high": number(self.high, 12)}
        if self.low is None:
            return _("up to %(high)s") % ends
        return (_("%(low)s or more") if self.high is None else _("%(low)s to %(high)s")) % ends


class Forecast(Answer, frozen=True, tag="forecast"):
    question: int
    direction: str


class Rating(Answer, frozen=True, tag="rating"):
    measure: str
    plausibility: str


class Comment(Answer, frozen=True, tag="comment"):
    report: int | None  # from 1; None for a comment on a measure over all periods
    cue: str  # empty for the report as a whole
    severity: str
    text: str


class Stance(Answer, frozen=True, tag="stance"):
    assumption: int  # its number
    position: str
    text: str


AnyAnswer = Range | Forecast | Rating | Comment | Stance
