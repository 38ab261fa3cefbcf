"""What was decided about each finding. The log does not hold titles, or what experts wrote."""

from simval_site.evidence.bundle import format
from simval_site.evidence.bundle.panel_records import FindingRecord, FindingsRecord
from simval_site.evidence.bundle.records import Document, EventRecord
from simval_site.evidence.bundle.verifying.examination import Examination

STATUS_AFTER = {
    "findings fixed": "fixed",
    "findings accepted": "accepted",
    "findings dismissed": "dismissed",
    "findings reopened": "open",
}
AT_FIRST = {"status": "open", "fixed_in": None, "reason": "", "decided_by": "", "merged_into": None}


def verify_findings(exam: Examination) -> None:
    manifest, record = exam.bundle.manifest, exam.bundle.record(format.FINDINGS, FindingsRecord)
    is_whole = not manifest.withholds
    histories: dict[int, list[EventRecord]] = {}
    for event in exam.bundle.log:
        for number in filter(None, [*event.details.get("findings", ()), event.details.get("finding")]):
            histories.setdefault(number, []).append(event)
    for finding in record.findings:
        _verify_finding(exam, finding, histories.get(finding.number, []), is_whole)
    if is_whole:
        held = {finding.number for finding in record.findings}
        # They are numbered without gaps, and never deleted.
        for number in sorted({*range(1, len(held) + 1), *histories} - held):
            exam.differ(format.FINDINGS, f"Finding {number} is missing.")


def _verify_finding(
    exam: Examination, finding: FindingRecord, history: list[EventRecord], is_whole: bool
) -> None:
    where, expected = f"Finding {finding.number}", dict(AT_FIRST)
    for event in history:
        expected |= _changes(exam, event)
    if not is_whole:
        del expected["merged_into"]  # which may be a finding that is withheld
    exam.hold_to(where, finding, "the log", **expected)
    if decisions := [event for event in history if event.action in STATUS_AFTER]:
        exam.hold_time(where, finding, "decided_at", decisions[-1])
    else:
        exam.hold_to(where, finding, "the log", decided_at=None)


def _changes(exam: Examination, event: EventRecord) -> Document:
    said = event.details
    match event.action:
        case action if action in STATUS_AFTER:
            return {
                "status": STATUS_AFTER[action],
                "fixed_in": exam.version_in(event),
                "reason": said.get("reason", ""),
                "decided_by": event.actor,
            }
        case "findings’ severity set":
            return {"severity": said["severity"] or ""}
        case "findings’ measure set":
            return {"measure": said["measure"]}
        case "findings merged":
            return {"merged_into": said["into"]}
        case "merge undone":
            return {"merged_into": None}
    return {}
