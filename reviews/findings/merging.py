"""A duplicate keeps its own title and status out of sight, and has them back if the merge is undone."""

from collections import defaultdict
from collections.abc import Iterable

from django.db import transaction

from analysis.errors import InputError
from analysis.features.studies.log import record
from reviews.findings.decisions import locked, reopen, retitle, set_measure, set_severity
from reviews.models import Finding, FindingSource
from reviews.records.review_answers import Severity

_MILDEST_FIRST = ["", *Severity.values]


@transaction.atomic
def merge(kept: Finding, duplicates: Iterable[Finding], *, by: str, title: str = "") -> None:
    """The one kept takes every source and the gravest severity."""
    group = locked([kept, *duplicates])
    kept = group[group.index(kept)]
    others = [each for each in group if each != kept]
    if not others:
        raise InputError("Choose at least two findings to merge.")
    Finding.objects.filter(pk__in=[each.pk for each in others]).update(merged_into=kept)
    FindingSource.objects.filter(finding__in=others).update(finding=kept)
    record(kept.study, by, "findings merged", findings=[each.number for each in others], into=kept.number)

    retitle(kept, title or kept.title, by=by)
    set_severity([kept], max((each.severity for each in group), key=_MILDEST_FIRST.index), by=by)
    measures = {each.measure for each in others if each.measure}
    if kept.measure is None and len(measures) == 1:
        set_measure([kept], measures.pop(), by=by)
    raised_on = [version.pk for each in others for version in each.versions]
    if kept.fixed_in and max(raised_on, default=0) >= kept.fixed_in.pk:
        reopen([kept], by=by, reason=f"A duplicate was raised on {kept.fixed_in} or later, after the fix.")


@transaction.atomic
def unmerge(duplicate: Finding, *, by: str) -> None:
    """It takes back its sources, and those of findings that had been merged into it."""
    study = duplicate.study
    study.lock()
    duplicate.refresh_from_db()
    if (kept := duplicate.merged_into) is None:
        return
    children = defaultdict(list)
    for child, parent in study.findings.exclude(merged_into=None).values_list("pk", "merged_into"):
        children[parent].append(child)
    family = [duplicate.pk]
    for member in family:
        family.extend(children[member])
    duplicate.merged_into = None
    duplicate.save(update_fields=["merged_into"])
    FindingSource.objects.filter(first_finding__in=family).update(finding=duplicate)
    record(study, by, "merge undone", findings=[duplicate.number], out_of=kept.number)
    # A check may have failed again while it was merged.
    if duplicate.fixed_in and any(
        source.version_id and source.version_id >= duplicate.fixed_in.pk
        for source in duplicate.sources.filter(created_at__gt=duplicate.decided_at)
    ):
        reopen([duplicate], by=by, reason="It was raised again after the fix.")
