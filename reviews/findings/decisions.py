"""What modellers decide about findings. Each takes several, and changes all of them or none."""

from collections.abc import Iterable
from typing import Any

from django.db import transaction
from django.utils import timezone

from analysis.errors import InputError
from analysis.features.studies.log import record
from analysis.models import Measure, Version
from analysis.models.fields import TEXT_LENGTH, save_valid
from reviews.models import Finding
from reviews.records.review_answers import Severity

Status = Finding.Status


def locked(findings: Iterable[Finding]) -> list[Finding]:
    """As they stand once the study's lock is won, in order of number."""
    given = list(findings)
    if not given:
        raise InputError("Choose at least one finding.")
    study = given[0].study
    study.lock()
    now = list(study.findings.filter(pk__in=[each.pk for each in given]).with_sources())
    for finding in now:
        if finding.merged_into:
            raise InputError(f"{finding} has been merged into finding {finding.merged_into.number}.")
    return now


@transaction.atomic
def mark_fixed(findings: Iterable[Finding], version: Version, *, by: str, reason: str = "") -> None:
    now = locked(findings)
    for finding in now:
        latest = max(finding.versions, key=lambda each: each.pk, default=None)
        if latest and latest.pk > version.pk:
            raise InputError(
                f"{finding} was raised on {latest}, so the earlier {version} cannot have fixed it."
            )
        if latest == version and not reason.strip():
            raise InputError(
                f"{finding} was raised on {version} itself. "
                f"Choose a later version, or say what changed in {version}."
            )
    _decide(now, Status.FIXED, reason, by, version)


@transaction.atomic
def accept(findings: Iterable[Finding], reason: str, *, by: str) -> None:
    if not reason.strip():
        raise InputError("Accepting a limitation needs a reason.")
    _decide(locked(findings), Status.ACCEPTED, reason, by)


@transaction.atomic
def dismiss(findings: Iterable[Finding], reason: str, *, by: str) -> None:
    if not reason.strip():
        raise InputError("Dismissing a finding needs a reason.")
    _decide(locked(findings), Status.DISMISSED, reason, by)


@transaction.atomic
def reopen(findings: Iterable[Finding], *, by: str, reason: str = "") -> None:
    _decide([each for each in locked(findings) if each.status != Status.OPEN], Status.OPEN, reason, by)


@transaction.atomic
def set_severity(findings: Iterable[Finding], severity: str, *, by: str) -> None:
    if severity not in ("", *Severity.values):
        raise InputError(f"There is no severity “{severity}”.")
    changing = [each for each in locked(findings) if each.severity != severity]
    _change(changing, {"severity": severity}, by, "findings’ severity set", severity=severity or None)


@transaction.atomic
def set_measure(findings: Iterable[Finding], measure: Measure | None, *, by: str) -> None:
    changing = [each for each in locked(findings) if each.measure != measure]
    _change(changing, {"measure": measure}, by, "findings’ measure set", measure=measure and measure.key)


@transaction.atomic
def retitle(finding: Finding, title: str, *, by: str) -> None:
    [now] = locked([finding])
    if now.title != title:
        now.title = title
        save_valid(now)
        record(now.study, by, "finding retitled", findings=[now.number])


def _decide(
    findings: list[Finding], status: str, reason: str, by: str, version: Version | None = None
) -> None:
    if len(reason) > TEXT_LENGTH:
        raise InputError(f"A reason holds at most {TEXT_LENGTH:,} characters.")
    changing = [f for f in findings if (f.status, f.fixed_in, f.reason) != (status, version, reason)]
    values = {"status": status, "fixed_in": version, "reason": reason, "decided_by": by}
    details = {"version": version.name if version else "", "reason": reason}
    action = "findings reopened" if status == Status.OPEN else f"findings {status}"
    given = {name: text for name, text in details.items() if text}
    _change(changing, values | {"decided_at": timezone.now()}, by, action, **given)


def _change(findings: list[Finding], values: dict[str, Any], by: str, action: str, **details: object) -> None:
    if findings:
        Finding.objects.filter(pk__in=[each.pk for each in findings]).update(**values)
        record(findings[0].study, by, action, findings=[each.number for each in findings], **details)
