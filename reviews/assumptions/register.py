"""The register of assumptions, with all that bears on each. Pages and the dossier take it from here."""

from collections import defaultdict
from dataclasses import dataclass

from analysis.models import Study, Version
from reviews.face_validity.remarks import shown_name
from reviews.models import AnswerSheet, Assumption, Review
from reviews.records.review_answers import Position, Stance


@dataclass(frozen=True)
class Voice:
    who: str
    position: str  # empty where the expert only commented
    text: str
    review: Review
    wording: str  # the statement as the expert saw it, if it has changed since


@dataclass(frozen=True)
class Entry:
    assumption: Assumption
    voices: list[Voice]
    check_rerun: bool

    @property
    def confirmed(self) -> int:
        return sum(voice.position == Position.CONFIRM for voice in self.voices)

    @property
    def disputed(self) -> int:
        return sum(voice.position == Position.DISPUTE for voice in self.voices)

    @property
    def scripted(self) -> bool:
        return any(voice.review.scripted for voice in self.voices)

    @property
    def conflict(self) -> str:
        """The status is the modeller's word, so say when the evidence beside it does not bear it out."""
        check = self.assumption.tested_by
        if self.assumption.status != Assumption.Status.SUPPORTED:
            return ""
        if check and check.outlook == "bad":
            return "It is marked as supported, but its check found against it."
        if self.disputed > self.confirmed:
            return "It is marked as supported, but was disputed more often than confirmed."
        return ""


def register(study: Study, version: Version | None = None, named: bool = True) -> list[Entry]:
    """With a version, only the assumptions that it makes. Withdrawn ones are included."""
    chosen = Assumption.objects.made_by(version) if version else Assumption.objects.filter(study=study)
    assumptions = (
        chosen.select_related("tested_by__study")
        .defer("tested_by__result", "tested_by__explanation")
        .prefetch_related("versions")
    )
    voices = _voices(study, {each.number: each.statement for each in assumptions}, named)
    rerun = set(study.checks.exclude(replaces=None).values_list("replaces", flat=True))
    return [Entry(each, voices[each.number], each.tested_by_id in rerun) for each in assumptions]


def _voices(study: Study, statements: dict[int, str], named: bool) -> dict[int, list[Voice]]:
    closed = {r.pk: r for r in study.reviews.filter(state=Review.State.CLOSED).select_related("version")}
    worded = {
        pk: {a.number: a.statement for a in review.shown().assumptions} for pk, review in closed.items()
    }
    sheets = AnswerSheet.objects.filter(
        seat__review__in=closed, seat__excluded_because="", page="assumptions", final=True
    )
    voices = defaultdict(list)
    for sheet in sheets.select_related("seat__expert").order_by("seat__review", "seat__expert__number"):
        who, review = shown_name(sheet.seat.expert, named), closed[sheet.seat.review_id]
        for stance in (each for each in sheet.answers() if isinstance(each, Stance)):
            then = worded[review.pk][stance.assumption]
            wording = "" if then == statements.get(stance.assumption) else then
            voices[stance.assumption].append(Voice(who, stance.position, stance.text, review, wording))
    return voices
