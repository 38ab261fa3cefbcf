"""Keeping a closed round or review out of print while an open round uses some of its periods."""

from analysis.models import Study
from reviews.face_validity.blind import reports_withheld
from reviews.face_validity.history import history_withheld
from reviews.models import Lineup, Review, Round
from reviews.panels.seen_histories import in_an_open_test
from reviews.rounds.overlap import shares_periods


def withheld_rounds(study: Study) -> list[Round]:
    """A round drawn while another was open passed over that one's periods, and its seed would show which."""
    rounds = study.rounds.select_related("seal")
    if not (still_open := list(rounds.filter(state=Round.State.OPEN))):
        return []
    designs, since = (
        [each.seal.opened() for each in still_open],
        min(r.opened_at for r in still_open if r.opened_at),
    )
    return [
        each
        for each in rounds.filter(state=Round.State.CLOSED)
        if (each.opened_at and each.opened_at >= since) or shares_periods(each.seal.opened(), designs)
    ]


def withheld_reviews(study: Study) -> list[Review]:
    """Closed, and showed a report that an open round has since drawn, or a history now under test."""
    closed = study.reviews.filter(state=Review.State.CLOSED)
    return [
        each
        for each in closed
        if reports_withheld(each, each.shown()) or history_withheld(each, each.shown())
    ]


def withheld_lineups(study: Study) -> list[Lineup]:
    """Closed, and its key shows a real history on which experts are being tested."""
    closed = study.lineups.filter(state=Lineup.State.CLOSED).select_related("seal", "version")
    return [each for each in closed if in_an_open_test(each.version, each.seal.opened().real_history())]
