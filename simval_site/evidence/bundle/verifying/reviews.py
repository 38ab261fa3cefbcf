"""Each closed review: what it showed, its answers, and their tallies, which are counted afresh."""

from collections import Counter

import msgspec

from analysis.jsonable import fingerprint
from reviews.face_validity.agreement import agreement_with
from reviews.records.history_band import bands_of
from reviews.records.review_snapshot import ReviewSnapshot, ShownMeasure
from simval_site.evidence.bundle import format
from simval_site.evidence.bundle.panel_records import ReviewRecord
from simval_site.evidence.bundle.records import CheckRecord, Document
from simval_site.evidence.bundle.spreadsheets import ANSWER_COLUMNS, answers_csv, review_answers
from simval_site.evidence.bundle.verifying.comparing import csv_mismatches
from simval_site.evidence.bundle.verifying.examination import Examination
from simval_site.evidence.bundle.verifying.panels import Occasion, closed_occasions, verify_panel

SUBJECTS = ("measure", "question", "assumption", "report")


def verify_reviews(exam: Examination) -> None:
    for occasion in closed_occasions(exam, "review", format.REVIEW, exam.bundle.manifest.withheld_reviews):
        with exam.attempting(occasion.where):
            review = exam.bundle.record(format.REVIEW.format(occasion.number), ReviewRecord)
            showing = msgspec.convert(review.showing, ReviewSnapshot)
            verify_panel(exam, occasion, review)
            for step in _verify_answers, _verify_tally, _verify_showing:
                with exam.attempting(occasion.where):
                    step(exam, occasion, review, showing)


def _verify_answers(
    exam: Examination, occasion: Occasion, review: ReviewRecord, showing: ReviewSnapshot
) -> None:
    where = occasion.where
    if fingerprint(review_answers(review)) != occasion.closed.details["answers"]:
        exam.differ(where, "Its answers are not those whose fingerprint was logged when it closed.")
    recorded = exam.bundle.read(format.ANSWERS.format(occasion.number))
    for row, what in csv_mismatches(recorded, answers_csv(review, exam.experts), ANSWER_COLUMNS):
        about = "".join(f", {subject} {row[subject]}" for subject in SUBJECTS if row.get(subject))
        exam.differ(where, f"{row.get('expert')}{about}: {what}.")


def _verify_showing(
    exam: Examination, occasion: Occasion, review: ReviewRecord, showing: ReviewSnapshot
) -> None:
    where = occasion.where
    if fingerprint(review.showing) != occasion.opened.details["fingerprint"]:
        exam.differ(where, "What it showed is not that whose fingerprint was logged when it opened.")
    if [(q.cause, q.effect) for q in review.questions] != [(q.cause, q.effect) for q in showing.questions]:
        exam.differ(where, "Its questions are not those that the panel was asked.")
    for number, period in enumerate(review.showing["periods"], 1):
        exam.compare_period(where, period, showing.output, f"Report {number}. ")
    periods = exam.periods_of(showing.output).values()
    for measure in showing.measures:
        rounded = (measure.form.rounded(period.values.get(measure.key)) for period in periods)
        again = sorted(value for value in rounded if value is not None)
        exam.compare(where, list(measure.values), again, f"showing.measures.{measure.key}.values")
    if showing.real:
        real = list(exam.periods_of(showing.real).values())
        forms = {measure.key: measure.form for measure in showing.measures}
        bands = bands_of(showing.real, real, list(periods), forms)
        exam.compare(where, review.showing["bands"], bands, "showing.bands")


def _verify_tally(
    exam: Examination, occasion: Occasion, review: ReviewRecord, showing: ReviewSnapshot
) -> None:
    answers = [answer for _, answer in review_answers(review)]

    def given(kind: str, subject: str, which: object) -> list[Document]:
        return [answer for answer in answers if answer["type"] == kind and answer[subject] == which]

    tally: Document = {"measures": {}, "questions": {}, "assumptions": {}}
    for measure in showing.measures:
        ranges = given("range", "measure", measure.key)
        tally["measures"][measure.key] = {
            "ratings": dict(
                Counter(each["plausibility"] for each in given("rating", "measure", measure.key))
            ),
            "ranges": len(ranges),
            "missed": sum(_misses(measure, each["low"], each["high"]) for each in ranges),
        }
    for place, question in enumerate(review.questions, 1):
        ways, contradicted = [each["direction"] for each in given("forecast", "question", place)], 0
        if question.tested_by:
            result = exam.bundle.record(format.CHECK.format(question.tested_by), CheckRecord).result
            contradicted = sum(agreement_with(result, way) == "disagrees" for way in ways)
        tally["questions"][place] = {"answers": len(ways), "contradicted": contradicted}
    for assumption in showing.assumptions:
        stances = given("stance", "assumption", assumption.number)
        tally["assumptions"][assumption.number] = dict(Counter(each["position"] for each in stances))
    exam.compare(occasion.where, review.tally, tally, "tally")
    if not exam.counts[occasion.where] and fingerprint(review.tally) != fingerprint(tally):
        exam.differ(occasion.where, "Its tally leaves out answers that were given.")


def _misses(measure: ShownMeasure, low: float | None, high: float | None) -> bool:
    inside = [(low is None or low <= value) and (high is None or value <= high) for value in measure.values]
    return 2 * sum(inside) < len(inside)
