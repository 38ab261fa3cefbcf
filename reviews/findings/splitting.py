"""Making a finding of one comment that was gathered with others."""

from django.db import transaction

from analysis.errors import InputError
from analysis.features.studies.log import record
from reviews.findings.create_findings import next_number, short_title
from reviews.models import Finding, FindingSource


@transaction.atomic
def split_off(source: FindingSource, *, by: str) -> Finding:
    """The new finding is open, and takes the comment's conversation with it."""
    study = source.study
    study.lock()
    source.refresh_from_db()
    if not source.is_gathered or source.first_finding.own_sources.count() == 1:
        raise InputError("That comment already has a finding of its own. If it was merged, undo the merge.")
    left = source.finding
    finding = Finding.objects.create(
        study=study, number=next_number(study), title=short_title(source.text), measure=left.measure
    )
    source.finding = source.first_finding = finding
    source.topic = ""  # so that later comments do not follow it
    source.save(update_fields=["finding", "first_finding", "topic"])
    record(study, by, "finding split off", finding=finding.number, out_of=left.number)
    return finding
