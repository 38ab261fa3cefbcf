"""Statistical checks: a row for each in the body, and each in full in an appendix."""

from msgspec.structs import replace

from analysis.checks.declaration import GROUPS
from analysis.checks.describe import changes, describe_settings
from analysis.explain.caution_ranking import split_cautions
from analysis.explain.explanation import Explanation
from analysis.features.checks.reruns import is_out_of_date
from analysis.models import Check, Dataset
from analysis.notes import Note, NoteKind
from analysis.pdf.scorecard import Score
from analysis.templatetags.presenting import when
from reviews.verification.checklist import checklist
from simval_site.evidence.dossier.record import Record
from simval_site.evidence.dossier.writer import Writer, day, in_full, lines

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
    items = checklist(record.version)
    if any(line.entry for line in items) or current_in(record, "verification"):
        writer.mark("verification")
    writer.heading(GROUPS["verification"], 2)
    writer.introduction("Whether the program does what its makers meant it to.")
    writer.rows(
        "Checklist",
        ("Item", "Done", "Note"),
        (
            (line.label, f"{day(e.done_on)}, by {e.done_by}", e.note)
            if (e := line.entry)
            else (line.label, "Not recorded", "")
            for line in items
        ),
        "These are the modellers’ own statements.",
    )
    list_checks(writer, current_in(record, "verification"))


def add_group(writer: Writer, record: Record, group: str) -> None:
    if group == "inputs" and current_in(record, group):
        writer.mark("input checks")
    writer.heading(GROUPS[group], 2)
    writer.introduction(INTRODUCTIONS[group])
    list_checks(writer, current_in(record, group))


def current_in(record: Record, group: str) -> list[Check]:
    """The comparison of every measure gives the verdict, so it leads."""
    current = [check for check in record.current_checks if check.group == group]
    return sorted(current, key=lambda check: (check != record.glance.check, not check.declared.every_measure))


def list_checks(writer: Writer, checks: list[Check]) -> None:
    """For the body: a row for each, with the cautions that could undo it and the page that has it all."""
    if not checks:
        writer.paragraph("No check of this kind has been run.")
        return
    rows = []
    for check in checks:
        result = explained(check)
        grave, _ = split_cautions(result.cautions, result.outlook)
        detail = lines(result.sentence, *(f"Caution: {text}" for text in grave))
        name, mark = f"Check {check.number}", in_full(f"check {check.number}")
        rows.append(Score(name, result.outlook, result.verdict, detail, check.title, mark))
    writer.scorecard(rows)


def explained(check: Check) -> Explanation:
    explanation = check.explained()
    if is_out_of_date(check):
        return replace(explanation, cautions=(OUT_OF_DATE, *explanation.cautions))
    return explanation


def add_checks_in_full(writer: Writer, record: Record) -> None:
    if not record.checks:
        return
    writer.mark("checks in full")
    writer.appendix("Checks in full")
    for group in ("comparison", "adequacy", "verification", "inputs"):
        for check in current_in(record, group):
            _add_check(writer, check)
    if replaced := [check for check in record.checks if check.pk in record.successors]:
        writer.mark("reruns")
        writer.heading("Checks that were run again", 2)
        writer.rows(
            "",
            ("Check", "Its verdict", "Replaced by", "What changed"),
            (_replaced(check, record.successors[check.pk]) for check in replaced),
        )


def _add_check(writer: Writer, check: Check) -> None:
    source = f"check {check.number}"
    writer.mark(in_full(source), f"a check of {check.kind}")
    writer.heading(str(check), 2)
    if check.declared.every_measure:
        writer.remainder(source)
    else:
        writer.result(explained(check), source)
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
