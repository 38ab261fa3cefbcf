"""The part of verification that only people can do, and their word that they did it."""

from dataclasses import dataclass
from datetime import date, timedelta

from django.db import transaction
from django.utils import timezone

from analysis.errors import InputError
from analysis.features.studies.log import record
from analysis.models import Version
from analysis.models.fields import save_valid
from reviews.models import ChecklistEntry

Item = ChecklistEntry.Item
ADVICE = {
    Item.CODE_REVIEW: "Someone who did not write the model has read its code.",
    Item.LOGIC_DIAGRAM: "A diagram shows what can happen at each event, and the model follows it.",
    Item.INPUTS_ECHOED: "The inputs printed at the end of a run are those that were meant.",
    Item.ANIMATION: "Someone has watched a run, looking for anything that could not really happen.",
    Item.TRACE: "Someone has followed a short run event by event.",
    Item.DOCUMENTATION: "The model’s inputs and main parts are described in writing.",
}


@dataclass(frozen=True)
class Line:
    item: str
    label: str
    advice: str
    entry: ChecklistEntry | None


def checklist(version: Version) -> list[Line]:
    entries = {entry.item: entry for entry in version.checklist.all()}
    return [Line(item.value, item.label, ADVICE[item], entries.get(item.value)) for item in Item]


@transaction.atomic
def tick(version: Version, item: str, *, done_by: str, done_on: date, note: str = "", by: str) -> None:
    # A day's grace, for those whose today is the server's tomorrow.
    if done_on > timezone.localdate() + timedelta(days=1):
        raise InputError("That date is in the future. Record an item once it has been done.")
    version.study.lock()
    entry = version.checklist.filter(item=item).first() or ChecklistEntry(version=version, item=item)
    entry.done_by, entry.done_on, entry.note, entry.recorded_by = done_by, done_on, note, by
    save_valid(entry)
    details = {"item": str(entry), "done_by": done_by, "done_on": done_on.isoformat(), "note": note}
    record(version.study, by, "checklist item recorded", version=version.name, **details)


@transaction.atomic
def untick(version: Version, item: str, *, by: str) -> None:
    version.study.lock()
    if entry := version.checklist.filter(item=item).first():
        record(version.study, by, "checklist item withdrawn", version=version.name, item=str(entry))
        entry.delete()
