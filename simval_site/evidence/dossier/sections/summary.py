"""Page one. Whatever it has to shorten stands in full in a later section."""

from collections.abc import Callable
from typing import NamedTuple

from msgspec.structs import replace

from analysis.explain.wording import count, listed
from analysis.notes import NoteKind, of_kind
from reviews.rounds.brief import brief_of
from simval_site.evidence.dossier.record import Record
from simval_site.evidence.dossier.sections.comparison import measure_line
from simval_site.evidence.dossier.sections.model import only_in_parts
from simval_site.evidence.dossier.sections.sign_off import decision_outlook
from simval_site.evidence.dossier.writer import Writer, day, lines
from simval_site.models import Dossier

SCRIPTED = "Judgments marked “scripted” were made by a rule, not by people. They are not expert evidence."
LIMITS = "What most limits trust"
MOST_LIMITS = 3


class Room(NamedTuple):
    lines: float  # for each piece of free text
    rows: int  # of measures
    whole: bool = True  # the experts' rounds and cautions, rather than only their reservations
    tight: bool = False  # lower rows, and the limits in smaller type
    sentences: float = 99  # lines for the lead sentence, and for each limit


ROOMS = (
    Room(4, 12),
    Room(2.2, 12),
    Room(2.2, 12, whole=False),
    Room(2.2, 12, whole=False, tight=True),
    Room(1.5, 12, whole=False, tight=True),
    *(Room(0.8, rows, whole=False, tight=True) for rows in (12, 10, 8, 7, 6, 5, 4)),
    Room(0.8, 4, whole=False, tight=True, sentences=3),
    Room(0.7, 2, whole=False, tight=True, sentences=2),
    Room(0.5, 1, whole=False, tight=True, sentences=1.5),
    Room(0.3, 0, whole=False, tight=True, sentences=0.8),
)


def fitting_room(blank: Callable[[], Writer], record: Record, issued: Dossier | None) -> Room:
    """The most generous that keeps the summary to one page."""
    for room in ROOMS:
        add_summary(trial := blank(), record, issued, room)
        if trial.page_count == 1:
            break
    return room


def add_summary(writer: Writer, record: Record, issued: Dossier | None, room: Room) -> None:
    study, glance = record.study, record.glance
    name = f"Validation dossier {issued.number}" if issued else "Validation dossier"
    writer.mark("summary")
    writer.masthead(
        writer.shortened(study.name, min(room.lines, 1.4) / 2),
        f"{name} · Version {writer.shortened(record.version.name, 0.15)} · "
        f"Evidence up to {day(record.event.at)}",
        listed_as="Summary",
    )
    _add_decision(writer, issued, room)
    difference = study.get_difference_display()
    if difference and study.difference_details:
        difference += f": {writer.shortened(study.difference_details, room.lines / 2)}"
    writer.known(
        [
            ("Intended use", writer.shortened(study.purpose, room.lines)),
            ("Range of conditions", writer.shortened(study.conditions, room.lines) or "Not stated."),
            ("System to be studied", difference),
        ]
    )
    if warning := only_in_parts(study, writer.shortened(study.testable_parts, room.lines)):
        writer.caution(warning, "In parts only")
    sentence = writer.shortened(glance.sentence, room.sentences)
    writer.finding("Is it close to reality?", glance.outlook, glance.verdict, sentence)
    _add_measures(writer, record, room)
    _add_experts(writer, record, room)
    _add_limits(writer, record, room)


def _add_decision(writer: Writer, issued: Dossier | None, room: Room) -> None:
    if issued is None:
        writer.verdict("plain", "Draft: no decision has been recorded")
        return
    beyond = ": this goes beyond the evidence" if issued.beyond_evidence else ""
    writer.verdict(
        decision_outlook(issued),
        issued.get_decision_display() + beyond,
        writer.shortened(issued.reasons, room.lines),
        label=f"Decision of {writer.shortened(issued.issued_by, 0.5)}, {day(issued.issued_at)}",
    )


def _add_measures(writer: Writer, record: Record, room: Room) -> None:
    """The worst come first, so those that there is no room for are the soundest."""
    glance = record.glance
    if not glance.rows:
        return
    primary = [row for row in glance.rows if row.counts]
    printed = []
    for row in primary[: room.rows]:
        line = measure_line(row, brief=True)
        if room.tight:
            # The tolerance takes the place of the averages, which saves a line.
            tolerance, _, remark = line.details.partition("\n")
            line = replace(line, figures=tolerance, details=remark)
        printed.append(replace(line, name=writer.shortened(line.name, min(room.lines, 1.5) * 0.4)))
    if printed:
        writer.measures(printed, low=room.tight)
    notes = [f"Against {writer.shortened(glance.against, 0.6)}."]
    if others := primary[room.rows :]:
        unpassed = sum(row.outlook != "good" for row in others)
        notes.append(f"Not shown: {len(others):,} more, of which {unpassed} did not pass.")
    if wrong := [f"“{writer.shortened(r.label, 0.3)}”" for r in glance.rows if r.is_wrong and not r.counts]:
        notes.append(f"Also out, though it does not decide the verdict: {listed(wrong, 3)}.")
    writer.pointer(f"{' '.join(notes)} See", "comparison")


def _add_experts(writer: Writer, record: Record, room: Room) -> None:
    """Half a caution could mislead, so they are whole or counted. The reservations are always here."""
    evidence = record.standing.turing_test
    scripted = of_kind(evidence.cautions, NoteKind.SCRIPTED)  # the page says that once
    cautions = [text for text in dict.fromkeys(evidence.cautions) if text not in scripted]
    if room.whole:
        said = [*evidence.details, *cautions]
    else:
        said = _reservations(record)
        said += [f"Read it with {count(len(cautions), 'caution')}: see Limitations."] if cautions else []
    sentence = " ".join(said or evidence.gaps)
    # Alone, "Distinguishable" can read as praise.
    verdict = f"Yes. {evidence.verdict}" if evidence.outlook == "bad" else evidence.verdict or "No evidence"
    writer.finding("Can experts tell it from reality?", evidence.outlook, verdict, sentence)
    if record.scripted:
        writer.caution(SCRIPTED, "Scripted")


def _reservations(record: Record) -> list[str]:
    """Those that the verdict's own words do not hold."""
    remarks = []
    for round, results in record.round_results.items():
        remarks.append(brief_of(round).remarks)
        if results.score.reason == "controls-missed":
            remarks.append("A panel missed the controls, so nothing shows that it looked.")
    return [text for text in dict.fromkeys(remarks) if text]


def _add_limits(writer: Writer, record: Record, room: Room) -> None:
    limits = record.glance.limits
    shown = [writer.shortened(text, room.sentences) for text in limits[:MOST_LIMITS]]
    if shown and room.tight:
        writer.lists({LIMITS: shown})
    elif shown:
        writer.label(LIMITS)
        writer.bullets(shown)
    notes = []
    if of_kind(limits[MOST_LIMITS:], NoteKind.ROW_DOUBT):
        notes.append("Some rows in the comparison may not be data.")
    if more := len(limits) - len(shown):
        notes.append(f"Other limits: {more:,}.")
    notes.append(f"Open findings: {len(record.open_findings):,}.")
    if record.accepted_findings:
        notes.append(f"Accepted as limitations: {count(len(record.accepted_findings), 'finding')}.")
    closing = (
        "The evidence speaks only for the use and conditions above. “Inconclusive” is not a pass. "
        "All the limits are on"
    )
    writer.pointer(lines(" ".join(notes), closing), "limitations")
