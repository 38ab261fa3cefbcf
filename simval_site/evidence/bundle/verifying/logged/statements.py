"""What the modellers have stated: their assumptions and the verification checklist."""

from collections import Counter

from simval_site.evidence.bundle.records import Document
from simval_site.evidence.bundle.verifying.examination import Examination

WORDS = ("kind", "statement", "source", "status", "evidence")


def verify_assumptions(exam: Examination) -> None:
    logged: dict[int, Document] = {}
    for event in exam.events("assumption added", "assumption changed"):
        said = event.details
        fields = logged.setdefault(said["assumption"], {"tested_by": None})
        fields.update({name: said[name] for name in WORDS if name in said})
        if "check" in said:
            fields["tested_by"] = said["check"]
        if "versions" in said:
            fields["versions"] = [exam.renamed(name, since=event) for name in said["versions"]]
    assumptions, added = exam.bundle.study.assumptions, exam.logged("assumption added", "assumption")
    exam.require_all("Assumption", logged=logged, held=[each.number for each in assumptions])
    for assumption in assumptions:
        if assumption.number in logged:
            where = f"Assumption {assumption.number}"
            exam.hold_to(where, assumption, "the log", **logged[assumption.number])
            exam.hold_time(where, assumption, "created_at", added[assumption.number])


def verify_checklist(exam: Examination) -> None:
    """The log calls an item by its label and the bundle by its key, so entries are matched by the rest."""
    logged = {}
    for event in exam.events("checklist item recorded", "checklist item withdrawn"):
        said, version = event.details, exam.version_in(event)
        if event.action == "checklist item recorded":
            logged[version, said["item"]] = (
                version,
                said["done_by"],
                said["done_on"],
                said["note"],
                event.actor,
            )
        else:
            logged.pop((version, said["item"]), None)
    held = [
        (entry.version, entry.done_by, entry.done_on.isoformat(), entry.note, entry.recorded_by)
        for entry in exam.bundle.study.checklist
    ]
    if Counter(held) != Counter(logged.values()):
        exam.differ("The checklist", "Its entries are not those in the log.")
