"""Making a large bundle in a process of its own."""

import tempfile
from contextlib import suppress
from dataclasses import dataclass
from datetime import timedelta
from functools import partial
from urllib.parse import urlsplit

from django.core import signing
from django.db.models import Sum
from django.urls import reverse

from analysis.features.datasets.cleanup import drop_unused, sweep
from analysis.features.datasets.storing import QUICK_BYTES
from analysis.features.jobs.running import Progress
from analysis.features.jobs.task_names import stored_names_of
from analysis.models import Blob, Study, Version
from analysis.models.blobs import CHUNK_SIZE
from simval_site.evidence.dossier import tasks as dossier_tasks

BUNDLES_LAST = timedelta(hours=1)
SIGNER = "simval_site.bundle"


@dataclass(frozen=True)
class Waiting:
    """A bundle that is ready to be downloaded."""

    blob: Blob
    head: str


def is_large(version: Version) -> bool:
    size = version.study.files.aggregate(size=Sum("size"))["size"] or 0
    return size > QUICK_BYTES or dossier_tasks.is_large(version)


def export_task(progress: Progress, *, version_id: int, named: bool) -> str:
    """Nothing points at the bundle's blob, so a later sweep clears it away."""
    from simval_site.evidence.bundle.exporting import export_bundle

    version = Version.objects.get(pk=version_id)
    sweep(version.study)
    with tempfile.TemporaryFile() as spool:
        head = export_bundle(version, spool, named=named).head
        progress(0.8)
        spool.seek(0)
        blob = Blob.store_pieces(version.study, iter(partial(spool.read, CHUNK_SIZE), b""))
    ticket = signing.dumps([blob.pk, head], salt=SIGNER)
    return f"{reverse('bundle_export', args=[version.study.slug, version.pk])}?ready={ticket}"


def waiting_bundle(study: Study, ticket: str) -> Waiting | None:
    try:
        blob_id, head = _read_ticket(ticket, max_age=BUNDLES_LAST)
    except signing.BadSignature:
        return None
    blob = study.blobs.filter(pk=blob_id).first()
    return Waiting(blob, head) if blob else None


def _read_ticket(ticket: str, max_age: timedelta | None = None) -> tuple[int, str]:
    """The blob and the head. The first release's tickets hold only the blob."""
    content = signing.loads(ticket, salt=SIGNER, max_age=max_age)
    return (content, "") if isinstance(content, int) else (content[0], content[1])


def discard_named_bundles(study: Study) -> None:
    """Those that were made for downloading, which would otherwise keep an erased name until a sweep."""
    jobs = study.jobs.filter(task__in=stored_names_of(export_task)).exclude(next_url="")
    tickets = [urlsplit(job.next_url).query.removeprefix("ready=") for job in jobs if job.arguments["named"]]
    for ticket in tickets:
        with suppress(signing.BadSignature):  # the key has changed, so nobody can download it
            blob_id, _ = _read_ticket(ticket)
            drop_unused([blob_id])
