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
    """A finding for each that has not come in before."""
    study.lock()
    known = set(FindingSource.objects.filter(study=study).values_list("key", flat=True))
    fresh = [arrival for arrival in arrivals if arrival.source.key not in known]
    findings = Finding.objects.bulk_create(
        Finding(
            study=study,
            number=number,
            title=Truncator(" ".join(arrival.title.split())).chars(TITLE_LENGTH),
            measure=arrival.measure,
            severity=arrival.severity,
        )
        for number, arrival in enumerate(fresh, start=_next_number(study))
    )
    for arrival, finding in zip(fresh, findings, strict=True):
        arrival.source.study = study
        arrival.source.finding = arrival.source.first_finding = finding
    FindingSource.objects.bulk_create(arrival.source for arrival in fresh)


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
    finding = Finding(
        study=study, number=_next_number(study), title=title, measure=measure, severity=severity
    )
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


def _next_number(study: Study) -> int:
    return int(study.findings.aggregate(last=Max("number"))["last"] or 0) + 1
