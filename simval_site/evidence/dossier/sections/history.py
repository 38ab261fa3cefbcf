"""The walk from version to version, its findings, and what is left standing against this one."""

from collections import defaultdict

from msgspec.structs import replace

from analysis.explain.wording import listed
from analysis.pdf.scorecard import Score
from reviews.models import Assumption, Finding, Round
from reviews.rounds.brief import brief_of
from simval_site.evidence.dossier.record import Record
from simval_site.evidence.dossier.sections.model import only_in_parts
from simval_site.evidence.dossier.writer import Writer, day, in_full, lines
from simval_site.evidence.overview.side_by_side import side_by_side

WALK = "the comparison of versions"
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
        writer.main_points(replace(walk, charts=()), WALK)
    tally = [f"{len(findings):,} {state}" for state, findings in _by_state(record).items() if findings]
    writer.paragraph(f"Findings: {listed(tally)}." if tally else "No finding has been raised.")
    if tally or writer.holds_back(WALK):
        writer.pointer("The details are on", in_full(WALK))


def add_history_in_full(writer: Writer, record: Record) -> None:
    if not (record.known_findings or writer.holds_back(WALK)):
        return
    writer.mark(in_full(WALK))
    writer.appendix("Versions and findings in full")
    if writer.holds_back(WALK):
        writer.remainder(WALK)
    for state, findings in _by_state(record).items():
        rows = (_finding(record, each) for each in findings)
        writer.rows(f"Findings {state}", ("No.", "Finding", "Decision"), rows)


def _by_state(record: Record) -> dict[str, list[Finding]]:
    unsettled = {*record.open_findings, *record.accepted_findings}
    settled = [each for each in record.known_findings if each not in unsettled]
    return {
        "open in this version": record.open_findings,
        "accepted as limitations": record.accepted_findings,
        "marked as fixed": [each for each in settled if each.fixed_in],
        "dismissed": [each for each in settled if not each.fixed_in],
    }


def add_limitations(writer: Writer, record: Record) -> None:
    writer.mark("limitations")
    writer.heading("Limitations")
    writer.introduction(
        "The evidence speaks only for the intended use, the range of conditions and the measures in this "
        "dossier. It is about the output that was loaded: simval does not run the model, and cannot show "
        "that the files came from it or from the real system."
    )
    standing = record.standing
    if warning := only_in_parts(record.study, record.study.testable_parts):
        writer.caution(warning, "In parts only")
    writer.label("The evidence in brief")
    writer.scorecard(_scores(record))
    cautions = [f"{each.label}: {text}" for each in standing.evidence for text in each.cautions]
    cautions += [text for text in record.glance.cautions if text not in standing.cautions]
    assumptions = [entry.assumption for entry in record.assumptions if entry.assumption.status in WEAK]
    for title, items in (
        ("Not tested", standing.not_tested),
        ("Cautions", cautions),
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


def _scores(record: Record) -> list[Score]:
    standing = record.standing
    questions = (
        (standing.comparison, "Is it close to reality?"),
        (standing.turing_test, "Does it pass for real?"),
        (standing.face_validity, "Does it look right?"),
        (standing.adequacy, "Does it fit known cases?"),
        (standing.verification, "Is it built right?"),
        (standing.assumptions, "Do they hold?"),
    )
    return [
        Score(each.label, each.outlook, each.verdict or "No evidence", lines(*each.details), question)
        for each, question in questions
    ]


def _in_brief(record: Record, findings: list[Finding]) -> list[str]:
    named = [f"{each}: {finding_name(each, record.title(each))}" for each in findings[:10]]
    return named + (
        [f"{len(findings) - 10:,} more: see “Versions and findings in full”."] if findings[10:] else []
    )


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
