"""Describing a version, and copying a description forward to the versions after it."""

import hashlib
from collections.abc import Mapping, Sequence

from django.db import transaction

from analysis.errors import InputError
from analysis.features.datasets.cleanup import drop_unused
from analysis.features.descriptions.file_kinds import MOST_ATTACHMENTS, kind_of
from analysis.features.studies.log import record
from analysis.models import Attachment, Blob, Description, Version
from analysis.models.fields import save_valid

FIELDS = (
    "text",
    "software",
    "revision",
    "seeds",
    "run_length",
    "warm_up",
    "starting_state",
    "decision_variables",
    "uncontrollable_variables",
)


def description_for(version: Version) -> Description | None:
    """The version's own, or else the last one before it. Its `version` says which."""
    so_far = Description.objects.filter(version__study=version.study_id, version__pk__lte=version.pk)
    description = so_far.select_related("version").order_by("version__pk").last()
    if description and description.version != version:
        description.revision = ""  # another version's revision is never this one's
    return description


def attachments_of(description: Description | None) -> list[Attachment]:
    return list(description.version.attachments.all()) if description else []


def save_description(
    version: Version,
    answers: Mapping[str, str],
    *,
    kept: Sequence[Attachment] = (),
    files: Sequence[tuple[str, bytes]] = (),
    by: str,
) -> None:
    """`kept` are attachments of this version or an earlier one. `files` are new, as (name, content)."""
    if len(kept) + len(files) > MOST_ATTACHMENTS:
        raise InputError(f"A version can have up to {MOST_ATTACHMENTS} attachments.")
    kinds = [kind_of(name, content) for name, content in files]
    blob_ids = list(version.attachments.values_list("content", flat=True))
    attachments = list(kept)
    try:
        # Stored before the transaction, which on SQLite would hold up experts.
        for (name, content), kind in zip(files, kinds, strict=True):
            sha256 = hashlib.sha256(content).hexdigest()
            if all(each.sha256 != sha256 for each in attachments):
                blob = Blob.store(version.study, content)
                blob_ids.append(blob.pk)
                attachments.append(
                    Attachment(name=name, kind=kind, size=len(content), sha256=sha256, content=blob)
                )
        _store(version, {name: answers.get(name, "") for name in FIELDS}, attachments, by)
    finally:
        drop_unused(blob_ids)


@transaction.atomic
def _store(version: Version, answers: dict[str, str], attachments: list[Attachment], by: str) -> None:
    version.study.lock()
    present = list(version.attachments.all())
    stored = Description.objects.filter(version=version)
    if stored.values(*FIELDS).first() == answers and _listed(present) == _listed(attachments):
        return  # an entry in the log would supersede an issued dossier for nothing
    stored.delete()
    save_valid(Description(version=version, **answers))
    # Those that stay keep their rows, so that links to them go on working.
    version.attachments.exclude(pk__in=[each.pk for each in attachments if each.pk]).delete()
    for each in attachments:
        if each not in present:
            facts = {name: getattr(each, name) for name in ("name", "kind", "size", "sha256", "content_id")}
            save_valid(Attachment(version=version, **facts))
    listed = _listed(list(version.attachments.all()))
    record(version.study, by, "version described", version=version.name, **answers, attachments=listed)


def _listed(attachments: list[Attachment]) -> list[dict[str, str]]:
    return [{"name": each.name, "sha256": each.sha256} for each in attachments]
