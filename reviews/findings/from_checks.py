"""Findings from failed checks. A failure that is already known joins the finding that it has."""

from collections.abc import Iterator

from analysis.checks.results import BreakdownResult, MeasureResult
from analysis.explain.wording import difference_size, listed, quantity
from analysis.jsonable import fingerprint
from analysis.models import Check
from reviews.findings.create_findings import Arrival, take_in
from reviews.findings.decisions import reopen
from reviews.models import Finding, FindingSource

TITLES = {
    "high": "{} is too high in the model",
    "low": "{} is too low in the model",
    "timing": "{} rises and falls at the wrong times in the model",
    "spread": "{} has the wrong spread in the model",
    "criterion": "{} does not meet its criterion",
}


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
    """A comparison gives one for each fault of each measure or breakdown, since each can be fixed apart."""
    if not check.declared.by_measure:
        explained = check.explained()
        source = _source(check, "", _topic(check), explained.sentence)
        yield Arrival(source, f"{check.title}. {explained.verdict}", check.measure)
        return
    measures = {measure.key: measure for measure in check.study.measures.all()}
    for row in check.measure_results():
        if row.fails_overall or (check.measure_id and row.verdict == "inadequate"):
            for fault in row.faults or ("high" if _is_high(row) else "low",):
                is_level = fault in ("high", "low")
                text = _figures(row) if is_level else _beyond_the_mean(row, fault)
                part = row.key if is_level else f"{row.key} {fault}"
                source = _source(check, part, fingerprint([row.key, fault]), text)
                yield Arrival(source, TITLES[fault].format(row.label), measures.get(row.key))
    for breakdown in check.breakdown_results():
        if breakdown.fails_overall:
            topic = fingerprint(["breakdown", breakdown.key, "slots"])
            source = _source(check, f"breakdown {breakdown.key}", topic, breakdown.summary)
            yield Arrival(source, _breakdown_title(breakdown))


def _beyond_the_mean(row: MeasureResult, fault: str) -> str:
    """The row's summary speaks of its first fault."""
    distance = next((each for each in row.distances if each.kind == fault), None)
    if fault == row.faults[0]:
        return row.summary
    if distance is None:
        return f"{row.label} does not meet the criterion that was named for it."
    size, chance = (difference_size(each, row.unit) for each in (distance.distance, distance.chance))
    return f"Apart from the average, the model's {fault} is {size} out, where chance allows {chance}."


def _breakdown_title(breakdown: BreakdownResult) -> str:
    slots = [slot.name for slot in breakdown.slots if slot.fails_overall]
    return f"{breakdown.label} is wrong in the model at {listed(slots, 3)}"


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
