from django.db import transaction

from reviews.lineups.scoring import score_picks
from reviews.models import Lineup, Pick
from reviews.panels.states import mark_closed, record_verdict
from reviews.records.lineup_design import FinalPick, final_pick


@transaction.atomic
def close_lineup(lineup: Lineup, *, by: str) -> None:
    mark_closed(lineup)
    picks = final_picks(lineup)
    score = score_picks(lineup.seal.opened(), picks)
    record_verdict(lineup, score, picks, by=by)


def final_picks(lineup: Lineup) -> list[FinalPick]:
    rows = Pick.objects.filter(seat__lineup=lineup, final=True).select_related("seat__expert")
    return [
        final_pick(pick, pick.seat, pick.seat.expert.pseudonym)
        for pick in rows.order_by("seat__expert__number")
    ]
