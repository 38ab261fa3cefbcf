from collections.abc import Mapping

from django.db import transaction

from analysis.features.studies.log import record
from reviews.models import Debrief, Seat


@transaction.atomic
def save_debriefs(seat: Seat, texts: Mapping[int, str]) -> None:
    """Add what the expert says of each report, by deck number, unless they have already said it."""
    study, expert = seat.round.study, seat.expert
    study.lock()
    said = set(seat.debriefs.values_list("report", "text"))
    new = [(report, text) for report, text in texts.items() if text and (report, text) not in said]
    if new:
        Debrief.objects.bulk_create(Debrief(seat=seat, report=report, text=text) for report, text in new)
        record(study, expert.pseudonym, "debrief given", round=seat.round.number, expert=expert.number)
