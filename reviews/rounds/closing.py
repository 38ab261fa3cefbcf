from typing import cast

from django.db import transaction
from django.utils import timezone

from analysis.jsonable import fingerprint, jsonable
from analysis.services.events import record
from reviews.models import Judgment, Round
from reviews.panels import require_state
from reviews.rounds.answers import Answer, score_answers
from reviews.rounds.design import Source


@transaction.atomic
def close_round(round: Round, *, by: str) -> None:
    require_state(round, Round.State.OPEN)
    # An answer holds its seat's lock, so each is either in before this line or finds the round closed.
    list(round.seats.select_for_update().values_list("pk"))
    answers = final_answers(round)
    score = score_answers(round.seal.opened(), answers)
    round.state, round.closed_at = Round.State.CLOSED, timezone.now()
    round.score, round.verdict = jsonable(score), score.verdict
    round.scripted = round.seats.filter(expert__scripted=True, excluded_because="").exists()
    round.save(update_fields=["state", "closed_at", "score", "verdict", "scripted"])
    record(
        round.study,
        by,
        "round closed",
        round=round.number,
        verdict=round.verdict,
        scripted=round.scripted,
        answers=fingerprint(answers),
        salt=round.seal.salt,
    )


def final_answers(round: Round) -> list[Answer]:
    seats = {seat.pk: seat for seat in round.seats.select_related("expert")}
    judgments = Judgment.objects.filter(seat__round=round, final=True).order_by(
        "seat__expert__number", "report"
    )
    return [
        Answer(
            expert=seat.expert.pseudonym,
            report=judgment.report,
            position=seat.order.index(judgment.report) + 1,
            call=cast(Source, judgment.call),
            confidence=judgment.confidence,
            cues=tuple(judgment.cues),
            comment=judgment.comment,
            seconds=judgment.seconds,
            entered_by=judgment.entered_by,
            excluded=bool(seat.excluded_because),
        )
        for judgment, seat in ((judgment, seats[judgment.seat_id]) for judgment in judgments)
    ]
