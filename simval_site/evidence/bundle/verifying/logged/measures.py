"""Measures, breakdowns, context items and the layout."""

import msgspec

from analysis.jsonable import jsonable
from reviews.records.layout import Layout
from simval_site.evidence.bundle.records import Document, EventRecord, MeasureRecord, ShownRecord
from simval_site.evidence.bundle.verifying.examination import Examination

# Each time that a measure keeps, and the fields whose change sets it.
SET_BY = {
    "tolerance_set_at": ("tolerance_low", "tolerance_high"),
    "expected_set_at": ("expected_low", "expected_high"),
}


def verify_measures(exam: Examination) -> None:
    study = exam.bundle.study
    _verify_all(exam, "Measure", list(study.measures), ["measure"])
    _verify_all(exam, "Detail", list(study.details), ["breakdown", "context"])
    saved = exam.events("layout changed")
    if study.layout != (saved[-1].details["layout"] if saved else None):
        exam.differ("The study", "Its layout is not the last one in the log.")
    msgspec.convert(study.layout, Layout | None)


def _verify_all(exam: Examination, noun: str, records: list[ShownRecord], kinds: list[str]) -> None:
    histories: dict[str, list[EventRecord]] = {}
    for event in exam.events(*(f"{kind} {done}" for kind in kinds for done in ("added", "changed"))):
        histories.setdefault(event.details["key"], []).append(event)
    exam.require_all(noun, logged=histories, held=[record.key for record in records])
    for record in records:
        if history := histories.get(record.key):
            where = f"{noun} {record.key}"
            _verify_fields(exam, where, record, _replayed(history))
            if isinstance(record, MeasureRecord):
                _verify_times(exam, where, record, history)


def _replayed(history: list[EventRecord]) -> Document:
    added, *changes = history
    fields = dict(added.details)
    for event in changes:
        for name, change in event.details.items():
            if name != "key":
                _, fields[name] = change
    return fields


def _verify_fields(exam: Examination, where: str, record: ShownRecord, logged: Document) -> None:
    held = jsonable(record)
    for field in msgspec.structs.fields(record):
        if field.name in logged:
            exam.hold_value(where, field.name, held[field.name], logged[field.name])
        # The log leaves out what is blank. A field with a default may be younger than the event.
        elif field.required and field.name not in SET_BY and held[field.name] not in (None, ""):
            exam.hold_value(where, field.name, held[field.name], None)


def _verify_times(exam: Examination, where: str, measure: MeasureRecord, history: list[EventRecord]) -> None:
    """They show whether a tolerance was stated before the results were known."""
    for moment, fields in SET_BY.items():
        settings = [event for event in history if _sets(event, moment, fields)]
        if settings:
            exam.hold_time(where, measure, moment, settings[-1])
        else:
            exam.hold_to(where, measure, "the log", **{moment: None})


def _sets(event: EventRecord, moment: str, fields: tuple[str, ...]) -> bool:
    if moment == "tolerance_set_at" and event.details.get("tolerance_is_percent"):
        return True
    return any(field in event.details for field in fields)
