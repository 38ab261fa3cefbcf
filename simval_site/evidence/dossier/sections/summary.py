"""Page one. Whatever it has to shorten stands in full in a later section, and it says so."""

from collections.abc import Callable, Sequence
from typing import NamedTuple, cast

from analysis.explain.explanation import Outlook
from analysis.explain.wording import count
from analysis.pdf.scorecard import Score
from reviews.rounds.verdict_caveats import SCRIPTED as SCRIPTED_ROUND
from simval_site.evidence.dossier.record import Record
from simval_site.evidence.dossier.sections.history import finding_name
from simval_site.evidence.dossier.writer import Writer, day
from simval_site.evidence.overview.evidence import Evidence
from simval_site.models import Dossier

SCRIPTED = "Judgments marked “scripted” were made by a rule, not by people. They are not expert evidence."


class Room(NamedTuple):
    lines: float  # for each piece of free text
    items: int  # in each list
    detail: int  # characters under each verdict


ROOMS = (
    Room(4, 8, 400),
    Room(3, 6, 300),
    Room(2.2, 5, 260),
    Room(2.2, 4, 260),
    Room(1.5, 3, 260),
    Room(1.5, 3, 170),
    Room(1.5, 3, 85),
    Room(1.5, 2, 85),
    Room(0.7, 1, 85),
    Room(0.5, 0, 0),
)


def fitting_room(blank: Callable[[], Writer], record: Record, issued: Dossier | None) -> Room:
    """The most generous that keeps the summary to one page."""
    for room in ROOMS:
        add_summary(trial := blank(), record, issued, room)
        if trial.page_count == 1:
            break
    return room


def add_summary(writer: Writer, record: Record, issued: Dossier | None, room: Room) -> None:
    study, standing = record.study, record.standing
    writer.masthead(
        writer.shortened(study.name, min(room.lines, 1.4) / 2),
        f"Version {writer.shortened(record.version.name, 0.3)} · Evidence up to {day(record.event.at)}",
        label=f"Validation dossier {issued.number}" if issued else "Validation dossier",
        listed_as="Summary",
    )
    _add_decision(writer, issued, room)
    writer.facts(
        [
            ("Intended use", writer.shortened(study.purpose, room.lines)),
            ("Range of conditions", writer.shortened(study.conditions, room.lines) or "Not stated."),
        ]
    )
    writer.label("What the evidence says")
    questions = {
        "Is it built right?": standing.verification,
        "Does it look right?": standing.face_validity,
        "Do they hold?": standing.assumptions,
        "Is it close to reality?": standing.comparison,
        "Does it fit known cases?": standing.adequacy,
        "Does it pass for real?": standing.turing_test,
    }
    asked = {evidence.label: question for question, evidence in questions.items()}
    writer.scorecard([_score(each, asked.get(each.label, ""), room) for each in standing.evidence])
    if record.scripted:
        writer.caution(SCRIPTED, "Scripted")
    findings = [
        finding_name(each, writer.shortened(record.title(each), 0.8)) for each in record.open_findings[:9]
    ]
    writer.lists(
        {
            f"Open findings: {len(record.open_findings):,}": _some(findings, len(record.open_findings), room),
            "Not tested": _some(standing.not_tested, len(standing.not_tested), room, "No gap is on record."),
        }
    )
    limits = count(len(record.accepted_findings), "finding")
    writer.paragraph(
        "The evidence speaks only for the use and conditions above, and “inconclusive” is not a pass. "
        + (f"Accepted as limitations: {limits}. " if record.accepted_findings else "")
        + "What is shortened here is given in full in the sections that follow.",
        small=True,
    )


def _add_decision(writer: Writer, issued: Dossier | None, room: Room) -> None:
    if issued is None:
        writer.verdict("plain", "Draft: no decision has been recorded")
        return
    beyond = ": this goes beyond the evidence" if issued.beyond_evidence else ""
    writer.verdict(
        cast(Outlook, issued.outlook),
        issued.get_decision_display() + beyond,
        writer.shortened(issued.reasons, room.lines),
        label=f"Decision of {writer.shortened(issued.issued_by, 0.5)}, {day(issued.issued_at)}",
    )


def _score(evidence: Evidence, question: str, room: Room) -> Score:
    """Half a caution or half a result could mislead, so each is whole or pointed to. Cautions come first."""
    others = [text for text in evidence.cautions if text != SCRIPTED_ROUND]  # the page says that once
    cautions, details = " ".join(others), " ".join(evidence.details)
    if len(cautions) > room.detail:
        cautions = f"Read with {count(len(others), 'caution')}: see Limitations."
    if details and len(cautions) + len(details) > room.detail:
        details = "" if cautions else "Details are in section 1."
    verdict, detail = evidence.verdict or "No evidence", f"{details} {cautions}".strip()
    return Score(evidence.label, cast(Outlook, evidence.outlook), verdict, detail, question)


def _some(items: Sequence[str], total: int, room: Room, otherwise: str = "None is on record.") -> list[str]:
    if total <= room.items + 1 and (room.items or not total):
        return list(items) or [otherwise]
    return [*items[: room.items], f"{total - room.items:,}{' more' if room.items else ''}: see Limitations."]
