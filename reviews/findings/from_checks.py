"""Findings from failed checks. A failure that is already known joins the finding that it has."""

from collections.abc import Iterator

from analysis.checks.results import MeasureResult
from analysis.explain.wording import quantity
from analysis.jsonable import fingerprint
from analysis.models import Check
from reviews.findings.create_findings import Arrival, take_in
from reviews.findings.decisions import reopen
from reviews.models import Finding, FindingSource


def take_in_check(check: Check) -> None:
    if check.outlook != "bad":
        return
    sources = FindingSource.objects.filter(study=check.study_id)
    if sources.filter(failed_check=check).exists():
        return
    for arrival in _failures(check):
        source = arrival.source
        earlier = sources.filter(topic=source.topic).select_related("finding").last()
        if earlier is None or _is_new_trouble(earlier.finding, check):
            take_in(check.study, [arrival])
            continue
        source.study, source.finding, source.first_finding = (
            check.study,
            earlier.finding,
            earlier.first_finding,
        )
        source.save()
        if check.version_id and earlier.finding.fixed_in_id == check.version_id:
            because = f"Check {check.number} fails on {check.version}, where this was marked as fixed."
            reopen([earlier.finding], by=check.created_by, reason=because)


def _is_new_trouble(finding: Finding, check: Check) -> bool:
    """A fault that returns after its fix, or one that was dismissed only for other versions."""
    if check.version is None:
        return False
    if finding.fixed_in_id:
        return finding.fixed_in_id < check.version.pk
    return finding.status == Finding.Status.DISMISSED and check.version not in finding.versions


def _failures(check: Check) -> Iterator[Arrival]:
    """A comparison gives one for each measure that failed, since each can be fixed apart."""
    if not check.declared.by_measure:
        explained = check.explained()
        source = _source(check, "", _topic(check), explained.sentence)
        yield Arrival(source, f"{check.title}. {explained.verdict}", check.measure)
        return
    measures = {measure.key: measure for measure in check.study.measures.all()}
    for row in check.measure_results():
        if row.fails_overall or (check.measure_id and row.verdict == "inadequate"):
            too = "high" if _is_high(row) else "low"
            source = _source(check, row.key, fingerprint([row.key, too]), _figures(row))
            yield Arrival(source, f"{row.label} is too {too} in the model", measures.get(row.key))


def _topic(check: Check) -> str:
    """A rerun keeps the topic of its line, even if its title has changed or it passed in between."""
    before = check.replaces
    while before is not None:
        if source := FindingSource.objects.filter(failed_check=before).first():
            return source.topic
        before = before.replaces
    tables = sorted(each["name"] for each in check.inputs.values() if each["kind"] == "supporting")
    return fingerprint([check.kind, check.title, check.settings.get("filters"), tables])


def _is_high(row: MeasureResult) -> bool:
    return (row.difference or 0) > (row.tolerance.high if row.tolerance else 0)


def _figures(row: MeasureResult) -> str:
    simulated, real = (quantity(mean, row.unit, 4) for mean in (row.simulated_mean, row.real_mean))
    beyond = "the tolerance allows" if row.tolerance else "chance would explain"
    return (
        f"{row.label} averages {simulated} in the model against {real} in reality: further off than {beyond}."
    )


def _source(check: Check, part: str, topic: str, text: str) -> FindingSource:
    return FindingSource(
        key=f"check {check.number} {part}".strip(),
        kind=FindingSource.Kind.CHECK,
        version=check.version,
        text=text,
        about=check.title,
        failed_check=check,
        topic=topic,
    )
