"""A bundle's CSV files. They are made from its records, so the verifier can make them again."""

from collections.abc import Mapping

import msgspec

from analysis.spreadsheet import csv_bytes
from reviews.records.round_answers import Answer, answer_of
from reviews.records.round_design import Design
from reviews.rounds.export import COLUMNS, judgment_rows
from simval_site.evidence.bundle.panel_records import ReviewRecord, RoundRecord
from simval_site.evidence.bundle.records import Document, ExpertRecord

Experts = Mapping[int, ExpertRecord]

ANSWER_COLUMNS = (
    *("expert", "type", "measure", "question", "assumption", "report", "cue", "low", "high"),
    *("direction", "plausibility", "position", "severity", "text", "scripted"),
)


def round_answers(round: RoundRecord, experts: Experts) -> list[Answer]:
    """As they were fingerprinted at closing."""
    seats = {seat.expert: seat for seat in round.seats}
    final = [judgment for judgment in round.judgments if judgment.final]
    final.sort(key=lambda judgment: (judgment.expert, judgment.report))
    return [answer_of(each, seats[each.expert], experts[each.expert].pseudonym) for each in final]


def review_answers(review: ReviewRecord) -> list[tuple[int, Document]]:
    """Each with its expert's number, as they were fingerprinted at closing."""
    counted = {seat.expert for seat in review.seats if not seat.excluded_because}
    sheets = [sheet for sheet in review.sheets if sheet.final and sheet.expert in counted]
    return [(s.expert, answer) for s in sorted(sheets, key=lambda s: s.expert) for answer in s.content]


def judgments_csv(round: RoundRecord, experts: Experts) -> bytes:
    design = msgspec.convert(round.design, Design)
    names = {expert.pseudonym: expert.name for expert in experts.values()}
    scripted = {expert.pseudonym for expert in experts.values() if expert.scripted}
    return csv_bytes(COLUMNS, judgment_rows(design, round_answers(round, experts), names, scripted))


def answers_csv(review: ReviewRecord, experts: Experts) -> bytes:
    rows = (answer | _who(experts[number]) for number, answer in review_answers(review))
    return csv_bytes(ANSWER_COLUMNS, rows)


def _who(expert: ExpertRecord) -> dict[str, str]:
    return {"expert": expert.name, "scripted": "yes" if expert.scripted else "no"}
