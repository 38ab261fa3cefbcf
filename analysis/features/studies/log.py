from django.db import transaction
from django.dispatch import Signal
from django.utils import timezone

from analysis import chain
from analysis.jsonable import jsonable
from analysis.models import Event, Study

COMMAND_LINE = "command line"

# Sent inside the transaction with `event`, so that the floors above can follow what happens here.
recorded = Signal()


@transaction.atomic
def record(study: Study, by: str, action: str, /, **details: object) -> Event:
    """Add to the study's log, in the transaction that made the change.

    Members can read the log at any time, and it can never be edited. So it must hold nothing of an open
    round's key or answers, and must call experts by number: their names can be erased.
    """
    study.lock()
    number, previous = study.events.values_list("number", "digest").last() or (0, chain.START)
    event = Event(
        study=study, number=number + 1, at=timezone.now(), actor=by, action=action, details=jsonable(details)
    )
    event.digest = chain.digest_after(previous, event.entry())
    event.save()
    recorded.send(Event, event=event)
    return event


def last_opened(study: Study, noun: str) -> int:
    """The highest "round" or "review" in the log, which also knows those that an import left behind."""
    opened = study.events.filter(action=f"{noun} opened").values_list("details", flat=True)
    return max((details[noun] for details in opened), default=0)
