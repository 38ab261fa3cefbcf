"""The walk from version to version, its findings, and what is left standing against this one."""

from collections import defaultdict

from msgspec.structs import replace

from analysis.explain.wording import listed
from reviews.models import Assumption, Finding, Round
from reviews.rounds.brief import brief_of
from simval_site.evidence.dossier.record import Record
from simval_site.evidence.dossier.writer import Writer, day, lines
from simval_site.evidence.overview.side_by_side import side_by_side

WEAK = (Assumption.Status.CONTRADICTED, Assumption.Status.SIMPLIFICATION, Assumption.Status.UNTESTED)


def finding_name(finding: Finding, title: str) -> str:
    raised = f"raised on {listed([str(each) for each in finding.versions], 3)}" if finding.versions else ""
    marks = [mark for mark in (finding.severity, "scripted" if finding.scripted else "", raised) if mark]
    return f"{title} ({', '.join(marks)})" if marks else title


def add_history(writer: Writer, record: Record) -> None:
    writer.heading("Versions and findings")
    verdicts = _verdicts(record)
    versions = list(record.study.versions.all())
    writer.rows(
        "Versions",
        ("Version", "What changed", "Comparisons and Turing tests"),
        (
            (
                lines(each.name + (" (this one)" if each == record.version else ""), day(each.created_at)),
                each.changes,
                lines(*verdicts[each.pk]) or "None",
            )
            for each in versions
        ),
    )
    if len(versions) > 1 and (walk := side_by_side(record.study, versions)):
        writer.explanation(replace(walk, charts=()), level=None)
    unsettled = {*record.open_findings, *record.accepted_findings}
    known = record.study.findings.known_in(record.version).with_sources()
    if not known:
        writer.paragraph("No finding has been raised.")
    for title, findings in (
        ("Findings open in this version", record.open_findings),
        ("Findings accepted as limitations", record.accepted_findings),
        ("Findings marked as fixed", [each for each in known if each not in unsettled and each.fixed_in]),
        ("Findings dismissed", [each for each in known if each not in unsettled and not each.fixed_in]),
    ):
        writer.rows(title, ("No.", "Finding", "Decision"), (_finding(record, each) for each in findings))


def add_limitations(writer: Writer, record: Record) -> None:
    writer.heading("Limitations")
    writer.introduction(
        "The evidence speaks only for the intended use, the range of conditions and the measures in this "
        "dossier. It is about the output that was loaded: simval does not run the model, and cannot show "
        "that the files came from it or from the real system."
    )
    standing = record.standing
    assumptions = [entry.assumption for entry in record.assumptions if entry.assumption.status in WEAK]
    for title, items in (
        ("Not tested", standing.not_tested),
        ("Cautions", [f"{each.label}: {text}" for each in standing.evidence for text in each.cautions]),
        ("Open findings", _in_brief(record, record.open_findings)),
        ("Findings accepted as limitations", _in_brief(record, record.accepted_findings)),
        (
            "Assumptions that are not known to hold",
            [f"{each} ({each.get_status_display().lower()}): {each.statement}" for each in assumptions],
        ),
    ):
        if items:
            writer.label(title)
            writer.bullets(items)


def _in_brief(record: Record, findings: list[Finding]) -> list[str]:
    named = [f"{each}: {finding_name(each, record.title(each))}" for each in findings[:10]]
    return named + ([f"{len(findings) - 10:,} more: see Versions and findings."] if findings[10:] else [])


def _verdicts(record: Record) -> defaultdict[int | None, list[str]]:
    verdicts: defaultdict[int | None, list[str]] = defaultdict(list)
    for check in (
        record.study.checks.of_kinds(lambda kind: kind.every_measure).current().defer("result", "explanation")
    ):
        use = {"calibration": ", on calibration data", "validation": ", on held-back data"}
        verdicts[check.version_id].append(
            f"Check {check.number}: {check.verdict_word.lower()}{use.get(check.real_use, '')}"
        )
    for round in record.study.rounds.exclude(state=Round.State.DRAFT).defer("score"):
        scripted = " (scripted)" if round.scripted else ""
        verdict = brief_of(round).words.lower() if round.verdict else "still open"
        verdicts[round.version_id].append(f"{round}: {verdict}{scripted}")
    for lineup in record.study.lineups.exclude(opened_at=None).defer("showing"):
        scripted = " (scripted)" if lineup.scripted else ""
        verdicts[lineup.version_id].append(f"{lineup}: {lineup.verdict or 'still open'}{scripted}")
    return verdicts


def _finding(record: Record, finding: Finding) -> tuple[str, ...]:
    decision = ""
    if finding.status != Finding.Status.OPEN:
        signed = f"{finding.decided_by}, {day(finding.decided_at)}" if finding.decided_at else ""
        decision = lines(finding.status_text if finding.fixed_in else "", finding.reason, signed)
    described = lines(finding_name(finding, record.title(finding)), f"From {finding.origins}.")
    return str(finding.number), described, decision
