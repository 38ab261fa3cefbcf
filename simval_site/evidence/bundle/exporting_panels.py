"""Closed rounds, line-ups and reviews, and the findings. Of an open one, there is only the log."""

from typing import Any

from django.db.models import F, Q

from analysis.jsonable import jsonable
from analysis.models import Study
from reviews.face_validity.results import ReviewResults
from reviews.models import (
    AnswerSheet,
    Debrief,
    FindingMessage,
    FindingSource,
    Judgment,
    Lineup,
    Pick,
    Review,
    Round,
)
from reviews.rounds.twin import twin_of
from simval_site.evidence.bundle import format
from simval_site.evidence.bundle import panel_records as records
from simval_site.evidence.bundle.lineup_records import LineupRecord, LineupSeatRecord, PickRecord, picks_csv
from simval_site.evidence.bundle.records import Document
from simval_site.evidence.bundle.references import Recorder
from simval_site.evidence.bundle.spreadsheets import Experts, answers_csv, judgments_csv
from simval_site.evidence.bundle.withholding import Withheld
from simval_site.evidence.bundle.writing import BundleWriter

WHOSE = F("seat__expert__number")


def add_rounds(
    out: BundleWriter, recorder: Recorder, study: Study, experts: Experts, withheld: Withheld
) -> None:
    for round in study.rounds.filter(state=Round.State.CLOSED).exclude(number__in=withheld.rounds):
        judgments = Judgment.objects.filter(seat__round=round).annotate(whose=WHOSE).order_by("id")
        debriefs = Debrief.objects.filter(seat__round=round).annotate(whose=WHOSE)
        record = recorder.record(
            records.RoundRecord,
            round,
            salt=round.seal.salt,
            design=round.seal.design,
            twin=jsonable(twin_of(round.seal.opened())),
            seats=recorder.records(records.SeatRecord, round.seats.all()),
            judgments=[recorder.record(records.JudgmentRecord, j, expert=j.whose) for j in judgments],
            debriefs=[recorder.record(records.DebriefRecord, d, expert=d.whose) for d in debriefs],
        )
        out.add_json(format.ROUND.format(round.number), record)
        out.add(format.JUDGMENTS.format(round.number), [judgments_csv(record, experts)])


def add_lineups(
    out: BundleWriter, recorder: Recorder, study: Study, experts: Experts, withheld: Withheld
) -> None:
    for lineup in study.lineups.filter(state=Lineup.State.CLOSED).exclude(number__in=withheld.lineups):
        picks = Pick.objects.filter(seat__lineup=lineup).annotate(whose=WHOSE)
        record = recorder.record(
            LineupRecord,
            lineup,
            salt=lineup.seal.salt,
            design=lineup.seal.design,
            seats=recorder.records(LineupSeatRecord, lineup.seats.all()),
            picks=[recorder.record(PickRecord, pick, expert=pick.whose) for pick in picks],
        )
        out.add_json(format.LINEUP.format(lineup.number), record)
        out.add(format.PICKS.format(lineup.number), [picks_csv(record, experts)])


def add_reviews(
    out: BundleWriter, recorder: Recorder, study: Study, experts: Experts, withheld: Withheld
) -> None:
    for review in study.reviews.filter(state=Review.State.CLOSED).exclude(number__in=withheld.reviews):
        sheets = [
            recorder.record(records.SheetRecord, each, expert=each.whose, content=jsonable(each.answers()))
            for each in AnswerSheet.objects.filter(seat__review=review).annotate(whose=WHOSE)
        ]
        record = recorder.record(
            records.ReviewRecord,
            review,
            questions=recorder.records(records.QuestionRecord, review.questions.all()),
            seats=recorder.records(records.ReviewSeatRecord, review.seats.all()),
            sheets=sheets,
            tally=_tally(review),
        )
        out.add_json(format.REVIEW.format(review.number), record)
        out.add(format.ANSWERS.format(review.number), [answers_csv(record, experts)])


def add_findings(out: BundleWriter, recorder: Recorder, study: Study, withheld: Withheld) -> None:
    """A finding's title may quote its first source, so it is withheld with it."""
    every = FindingSource.objects.filter(study=study)
    secret = every.filter(
        Q(seat__round__number__in=withheld.rounds)
        | Q(lineup_seat__lineup__number__in=withheld.lineups)
        | Q(review_seat__review__number__in=withheld.reviews)
    )
    findings = study.findings.exclude(pk__in=secret.values("first_finding"))
    shown = every.exclude(pk__in=secret.values("pk")).filter(finding__in=findings, first_finding__in=findings)
    places = {
        "round": F("seat__round__number"),
        "lineup": F("lineup_seat__lineup__number"),
        "review": F("review_seat__review__number"),
    }
    sources: list[Any] = list(shown.annotate(**places))
    record = records.FindingsRecord(
        recorder.records(records.FindingRecord, recorder.introduce(findings)),
        [
            recorder.record(
                records.FindingSourceRecord, each, round=each.round, lineup=each.lineup, review=each.review
            )
            for each in recorder.introduce(sources)
        ],
        recorder.records(records.MessageRecord, FindingMessage.objects.filter(source__in=shown)),
    )
    out.add_json(format.FINDINGS, record)


def _tally(review: Review) -> Document:
    """The counts as the pages and the PDF have them, which the verifier makes afresh."""
    tally = ReviewResults(review, named=False).tally
    return {
        "measures": {
            each.measure.key: {
                "ratings": dict(each.ratings),
                "ranges": len(each.ranges),
                "missed": each.misses,
            }
            for each in tally.measures
        },
        "questions": {
            str(each.question.id): {"answers": len(each.directions), "contradicted": each.contradicted}
            for each in tally.questions
        },
        "assumptions": {str(each.assumption.number): dict(each.positions) for each in tally.assumptions},
    }
