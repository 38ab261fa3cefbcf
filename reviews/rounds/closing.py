from django.db import transaction

from reviews.models import Judgment, Round
from reviews.panels.states import mark_closed, record_verdict
from reviews.records.round_answers import Answer, answer_of
from reviews.rounds.scoring import score_answers


@transaction.atomic
def close_round(round: Round, *, by: str) -> None:
    mark_closed(round)
    answers = final_answers(round)
    score = score_answers(round.seal.opened(), answers)
    record_verdict(round, score, answers, by=by)


def final_answers(round: Round) -> list[Answer]:
    seats = {seat.pk: seat for seat in round.seats.select_related("expert")}
    judgments = Judgment.objects.filter(seat__round=round, final=True).order_by(
        "seat__expert__number", "report"
    )
    answers = []
    for judgment in judgments:
        seat = seats[judgment.seat_id]
        answers.append(answer_of(judgment, seat, seat.expert.pseudonym))
    return answers
