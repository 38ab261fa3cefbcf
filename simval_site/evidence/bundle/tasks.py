"""Making a large bundle in a process of its own."""

import tempfile
from contextlib import suppress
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


def is_large(version: Version) -> bool:
    size = version.study.files.aggregate(size=Sum("size"))["size"] or 0
    return size > QUICK_BYTES or dossier_tasks.is_large(version)


def export_task(progress: Progress, *, version_id: int, named: bool) -> str:
    """Nothing points at the bundle's blob, so a later sweep clears it away."""
    from simval_site.evidence.bundle.exporting import export_bundle

    version = Version.objects.get(pk=version_id)
    sweep(version.study)
    with tempfile.TemporaryFile() as spool:
        export_bundle(version, spool, named=named)
        progress(0.8)
        spool.seek(0)
        blob = Blob.store_pieces(version.study, iter(partial(spool.read, CHUNK_SIZE), b""))
    ticket = signing.dumps(blob.pk, salt=SIGNER)
    return f"{reverse('bundle_export', args=[version.study.slug, version.pk])}?ready={ticket}"


def waiting_bundle(study: Study, ticket: str) -> Blob | None:
    try:
        return study.blobs.filter(pk=signing.loads(ticket, salt=SIGNER, max_age=BUNDLES_LAST)).first()
    except signing.BadSignature:
        return None


def discard_named_bundles(study: Study) -> None:
    """Those that were made for downloading, which would otherwise keep an erased name until a sweep."""
    jobs = study.jobs.filter(task__in=stored_names_of(export_task)).exclude(next_url="")
    tickets = [urlsplit(job.next_url).query.removeprefix("ready=") for job in jobs if job.arguments["named"]]
    for ticket in tickets:
        with suppress(signing.BadSignature):  # the key has changed, so nobody can download it
            drop_unused([signing.loads(ticket, salt=SIGNER)])
