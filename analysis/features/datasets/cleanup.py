"""Clearing away what an upload left when it was discarded or cut short."""

from collections.abc import Iterable
from datetime import timedelta
from itertools import islice

from django.db.models import Exists, ManyToOneRel, OuterRef, QuerySet
from django.utils import timezone

from analysis.models import Blob, BlobChunk, Study

# Nothing points at a blob while it is being written, so a young one may belong to work in hand.
GRACE = timedelta(days=1)
CHUNKS_AT_ONCE = 16


def sweep(study: Study) -> None:
    cutoff = timezone.now() - GRACE
    study.files.filter(datasets=None, content__created_at__lt=cutoff).delete()
    _drop_unused(study.blobs.filter(created_at__lt=cutoff))


def drop_unused(blob_ids: Iterable[int | None]) -> None:
    _drop_unused(Blob.objects.filter(pk__in=[pk for pk in blob_ids if pk]))


def _drop_unused(blobs: QuerySet[Blob]) -> None:
    # Found by inspection, since the floors above keep blobs too.
    for relation in Blob._meta.get_fields(include_hidden=True):
        if isinstance(relation, ManyToOneRel) and relation.related_model is not BlobChunk:
            holders = relation.field.model._base_manager.filter(**{relation.field.name: OuterRef("pk")})
            blobs = blobs.exclude(Exists(holders))
    for blob in blobs:
        # A little at a time, so that no expert's answer waits behind one long write.
        chunks = iter(blob.chunks.values_list("pk", flat=True))
        while some := list(islice(chunks, CHUNKS_AT_ONCE)):
            BlobChunk.objects.filter(pk__in=some).delete()
        blob.delete()
