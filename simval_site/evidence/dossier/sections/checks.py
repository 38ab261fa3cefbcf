"""Statistical checks: current ones in full, replaced ones in brief."""

from msgspec.structs import replace

from analysis.checks.declaration import GROUPS
from analysis.checks.describe import changes, describe_settings
from analysis.features.checks.reruns import is_out_of_date
from analysis.models import Check, Dataset
from analysis.notes import Note, NoteKind
from analysis.templatetags.presenting import when
from reviews.verification.checklist import checklist
from simval_site.evidence.dossier.record import Record
from simval_site.evidence.dossier.writer import Writer, day, lines

INTRODUCTIONS = {
    "inputs": "Whether the data behind the model’s inputs are what the model takes them to be.",
    "comparison": "Whether the output is close enough to the real system’s. Failing to find a difference is "
    "not a pass: the difference must be shown to lie within the tolerance.",
    "adequacy": "Whether the output follows theory or observation over a range of conditions.",
}
OUT_OF_DATE = Note(
    "Its data or settings have changed since this check was run, so the result may no longer hold.",
    NoteKind.OUT_OF_DATE,
)


def add_verification(writer: Writer, record: Record) -> None:
    writer.heading(GROUPS["verification"])
    writer.introduction("Whether the program does what its makers meant it to.")
    writer.rows(
        "Checklist",
        ("Item", "Done", "Note"),
        (
            (line.label, f"{day(e.done_on)}, by {e.done_by}", e.note)
            if (e := line.entry)
            else (line.label, "Not recorded", "")
            for line in checklist(record.version)
        ),
        "These are the modellers’ own statements.",
    )
    _add_checks(writer, record, "verification")


def add_group(writer: Writer, record: Record, group: str) -> None:
    writer.heading(GROUPS[group])
    writer.introduction(INTRODUCTIONS[group])
    _add_checks(writer, record, group)


def _add_checks(writer: Writer, record: Record, group: str) -> None:
    current = [check for check in record.current_checks if check.group == group]
    if not current:
        writer.paragraph("No check of this kind has been run.")
    # The comparison of every measure gives the verdict, so it leads.
    for check in sorted(current, key=lambda check: not check.declared.every_measure):
        _add_check(writer, check)
    if replaced := [c for c in record.checks if c.group == group and c.pk in record.successors]:
        writer.heading("Checks that were run again", 2)
        writer.rows(
            "",
            ("Check", "Its verdict", "Replaced by", "What changed"),
            (_replaced(check, record.successors[check.pk]) for check in replaced),
        )


def _add_check(writer: Writer, check: Check) -> None:
    writer.heading(str(check), 2)
    explanation = check.explained()
    if is_out_of_date(check):
        explanation = replace(explanation, cautions=(OUT_OF_DATE, *explanation.cautions))
    writer.result(explanation, f"check {check.number}")
    data = "; ".join(
        f"“{each.name}”" + (f" ({Dataset.Use(each.use).label.lower()})" if each.use else "")
        for each in check.provenances().values()
    )
    settings = " · ".join(f"{name}: {text}" for name, text in describe_settings(check.configured()).items())
    writer.postscript(f"Run on {when(check.created_at)} by {check.created_by}, on {data}.\n{settings}")


def _replaced(check: Check, successor: Check) -> tuple[str, ...]:
    changed = changes(describe_settings(check.configured()), describe_settings(successor.configured()))
    before, after = ({(p.fingerprint, p.use) for p in c.provenances().values()} for c in (check, successor))
    changed += ["The data"] if before != after else []
    changed += ["The seed"] if check.seed != successor.seed else []
    name = lines(str(check), day(check.created_at))
    return name, check.headline, f"Check {successor.number}", lines(*changed) or "Nothing"
