"""What rounds, line-ups and reviews have in common: the log knows every one, and who sat on it."""

from collections.abc import Iterator
from dataclasses import dataclass

from reviews.records.nouns import title_of
from simval_site.evidence.bundle.lineup_records import LineupRecord
from simval_site.evidence.bundle.panel_records import ReviewRecord, RoundRecord
from simval_site.evidence.bundle.records import EventRecord
from simval_site.evidence.bundle.verifying.examination import A_WHILE, Examination


@dataclass(frozen=True)
class Occasion:
    noun: str  # "round", "lineup" or "review"
    number: int
    opened: EventRecord
    closed: EventRecord

    @property
    def where(self) -> str:
        return f"{title_of(self.noun)} {self.number}"


def never_closed(exam: Examination, noun: str) -> list[int]:
    return sorted(exam.logged(f"{noun} opened", noun).keys() - exam.logged(f"{noun} closed", noun).keys())


def still_open(exam: Examination, noun: str) -> list[int]:
    """One that was open before an import stayed behind."""
    imported = max((event.number for event in exam.events("study imported")), default=0)
    opened = exam.logged(f"{noun} opened", noun)
    return [number for number in never_closed(exam, noun) if opened[number].number > imported]


def closed_occasions(exam: Examination, noun: str, pattern: str, withheld: list[int]) -> Iterator[Occasion]:
    """Those to verify. All others are accounted for, as differences or as not checked."""
    opened, closed = exam.logged(f"{noun} opened", noun), exam.logged(f"{noun} closed", noun)
    held, title = exam.bundle.numbers(pattern), title_of(noun)
    for number in never_closed(exam, noun):
        exam.not_checked.append(f"{title} {number} was opened and not closed, so only the log tells of it.")
    for number in sorted({*held, *withheld} - closed.keys()):
        exam.differ(f"{title} {number}", "The log does not record that it closed.")
    for number, event in closed.items():
        verdict = f", as “{event.details['verdict']}”" if "verdict" in event.details else ""
        if number in held:
            yield Occasion(noun, number, opened[number], event)
        elif number in withheld and (still_open(exam, "round") or still_open(exam, "lineup")):
            exam.not_checked.append(
                f"{title} {number} closed{verdict}, but is withheld while a round is open. "
                "Ask for a new bundle once that has closed."
            )
        else:
            exam.differ(f"{title} {number}", f"The log records it{verdict}, but it is not in the bundle.")


def verify_panel(
    exam: Examination, occasion: Occasion, record: RoundRecord | LineupRecord | ReviewRecord
) -> None:
    def about(action: str) -> list[EventRecord]:
        return [each for each in exam.events(action) if each.details.get(occasion.noun) == occasion.number]

    where, scripted = occasion.where, occasion.closed.details["scripted"]
    version = exam.version_in(occasion.opened)
    exam.hold_to(where, record, "the log", number=occasion.number, version=version, scripted=scripted)
    exam.hold_time(where, record, "opened_at", occasion.opened)
    exam.hold_time(where, record, "closed_at", occasion.closed, A_WHILE)
    panel = {*occasion.opened.details["experts"], *(each.details["expert"] for each in about("expert added"))}
    for number in sorted(panel ^ {seat.expert for seat in record.seats}):
        exam.differ(where, f"It and the log disagree on whether expert {number} sat on its panel.")
    excluded = {each.details["expert"]: each.details["reason"] for each in about("expert excluded")}
    for seat in record.seats:
        reason = excluded.get(seat.expert, "")
        exam.hold_to(f"{where}, expert {seat.expert}", seat, "the log", excluded_because=reason)
    if isinstance(record, RoundRecord):
        debriefed = {each.details["expert"] for each in about("debrief given")}
        for number in sorted(debriefed ^ {each.expert for each in record.debriefs}):
            exam.differ(where, f"It and the log disagree on whether expert {number} gave a debrief.")
    elif isinstance(record, ReviewRecord):
        linked = {each.details["check"] for each in about("question linked to runs")}
        for question in record.questions:
            if question.tested_by and question.tested_by not in linked:
                exam.differ(where, f"The log never links a question to check {question.tested_by}.")
