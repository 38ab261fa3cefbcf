"""A bundle's CSV files. They are made from its records, so the verifier can make them again."""

from collections.abc import Mapping

import msgspec

from analysis.spreadsheet import csv_bytes
from reviews.rounds.answers import Answer
from reviews.rounds.design import Design
from simval_site.bundle.panel_records import ReviewRecord, RoundRecord
from simval_site.bundle.records import Document, ExpertRecord

Experts = Mapping[int, ExpertRecord]

JUDGMENT_COLUMNS = (
    *("expert", "report", "source", "call", "confidence", "position", "seconds", "cues", "comment"),
    *("period", "entered_by", "scripted"),
)
ANSWER_COLUMNS = (
    *("expert", "type", "measure", "question", "assumption", "report", "cue", "low", "high"),
    *("direction", "plausibility", "position", "severity", "text", "scripted"),
)


def round_answers(round: RoundRecord, experts: Experts) -> list[Answer]:
    """As they were fingerprinted at closing."""
    seats = {seat.expert: seat for seat in round.seats}
    return [
        Answer(
            expert=experts[each.expert].pseudonym,
            report=each.report,
            position=seats[each.expert].order.index(each.report) + 1,
            call=each.call,
            confidence=each.confidence,
            cues=tuple(each.cues),
            comment=each.comment,
            seconds=each.seconds,
            entered_by=each.entered_by,
            excluded=bool(seats[each.expert].excluded_because),
        )
        for each in sorted(round.judgments, key=lambda each: (each.expert, each.report))
        if each.final
    ]


def review_answers(review: ReviewRecord) -> list[tuple[int, Document]]:
    """Each with its expert's number, as they were fingerprinted at closing."""
    counted = {seat.expert for seat in review.seats if not seat.excluded_because}
    sheets = [sheet for sheet in review.sheets if sheet.final and sheet.expert in counted]
    return [(s.expert, answer) for s in sorted(sheets, key=lambda s: s.expert) for answer in s.content]


def judgments_csv(round: RoundRecord, experts: Experts) -> bytes:
    """What `simval score` reads. A report that nobody answered gets a row with no expert."""
    deck = msgspec.convert(round.design, Design).deck
    cards = {c.number: {"report": c.number, "source": c.source, "period": c.period.key} for c in deck}
    labels, known_as = deck[0].report.cues(), {each.pseudonym: each for each in experts.values()}
    counted = [answer for answer in round_answers(round, experts) if not answer.excluded]
    rows = [
        msgspec.structs.asdict(answer)
        | cards[answer.report]
        | _who(known_as[answer.expert])
        | {"cues": "; ".join(labels[cue] for cue in answer.cues)}
        for answer in counted
    ]
    rows += [cards[number] for number in sorted(cards.keys() - {answer.report for answer in counted})]
    return csv_bytes(JUDGMENT_COLUMNS, ([row.get(column) for column in JUDGMENT_COLUMNS] for row in rows))


def answers_csv(review: ReviewRecord, experts: Experts) -> bytes:
    rows = (answer | _who(experts[number]) for number, answer in review_answers(review))
    return csv_bytes(ANSWER_COLUMNS, ([row.get(column) for column in ANSWER_COLUMNS] for row in rows))


def _who(expert: ExpertRecord) -> dict[str, str]:
    return {"expert": expert.name, "scripted": "yes" if expert.scripted else "no"}
