"""Making findings."""

from collections.abc import Iterable
from dataclasses import dataclass

from django.db import transaction
from django.db.models import Max
from django.utils.text import Truncator

from analysis.errors import InputError
from analysis.features.studies.log import record
from analysis.models import Measure, Study, Version
from analysis.models.fields import save_valid
from reviews.models import Finding, FindingSource

TITLE_LENGTH = 140


@dataclass(frozen=True)
class Arrival:
    """An unsaved source, and what its finding starts with."""

    source: FindingSource
    title: str
    measure: Measure | None = None
    severity: str = ""


@transaction.atomic
def take_in(study: Study, arrivals: Iterable[Arrival]) -> None:
    """A finding for each that has not come in before. Comments on one topic share an open one."""
    study.lock()
    stored = FindingSource.objects.filter(study=study)
    known = set(stored.values_list("key", flat=True))
    fresh = [arrival for arrival in arrivals if arrival.source.key not in known]
    homes = _homes(study, {arrival.source.topic for arrival in fresh if arrival.source.is_gathered})
    number = next_number(study)
    for arrival in fresh:
        source = arrival.source
        source.study = study
        if source.is_gathered and source.topic in homes:
            source.first_finding, source.finding = homes[source.topic]
            continue
        source.first_finding = source.finding = Finding.objects.create(
            study=study,
            number=number,
            title=short_title(arrival.title),
            measure=arrival.measure,
            severity=arrival.severity,
        )
        homes[source.topic] = source.first_finding, source.finding
        number += 1
    FindingSource.objects.bulk_create(arrival.source for arrival in fresh)


def _homes(study: Study, topics: set[str]) -> dict[str, tuple[Finding, Finding]]:
    """For each topic, the finding that its comments came into, and the one that now holds them."""
    earlier = FindingSource.objects.filter(study=study, topic__in=topics, finding__status=Finding.Status.OPEN)
    return {
        source.topic: (source.first_finding, source.finding)
        for source in earlier.select_related("first_finding", "finding")
    }


def short_title(words: str) -> str:
    return Truncator(" ".join(words.split())).chars(TITLE_LENGTH)


@transaction.atomic
def write_finding(
    version: Version,
    title: str,
    *,
    by: str,
    text: str = "",
    measure: Measure | None = None,
    severity: str = "",
) -> Finding:
    study = version.study
    study.lock()
    if twin := study.findings.raised_on(version).filter(title=title, status=Finding.Status.OPEN).first():
        raise InputError(f"{twin} has this title, and is still open. Choose another title.")
    finding = Finding(study=study, number=next_number(study), title=title, measure=measure, severity=severity)
    save_valid(finding)
    save_valid(
        FindingSource(
            study=study,
            key=f"finding {finding.number}",
            finding=finding,
            first_finding=finding,
            kind=FindingSource.Kind.MODELLER,
            version=version,
            text=text,
            written_by=by,
        )
    )
    record(study, by, "finding written", finding=finding.number, version=version.name)
    return finding


def next_number(study: Study) -> int:
    return int(study.findings.aggregate(last=Max("number"))["last"] or 0) + 1
