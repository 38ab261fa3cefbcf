import time
from collections.abc import Iterable, Iterator

from django.db import connection, models
from django.utils import timezone

from analysis.models.studies import Study

CHUNK_SIZE = 512 * 1024
REST = 2  # times as long as the last piece took


class Blob(models.Model):
    """Bytes of any size, in pieces, so that storing a large file never holds up an expert's answer."""

    study = models.ForeignKey(Study, models.CASCADE, related_name="blobs")
    created_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return f"blob {self.pk}"

    @classmethod
    def store(cls, study: Study, content: bytes) -> "Blob":
        starts = range(0, len(content), CHUNK_SIZE)
        return cls.store_pieces(study, (content[start : start + CHUNK_SIZE] for start in starts))

    @classmethod
    def store_pieces(cls, study: Study, pieces: Iterable[bytes]) -> "Blob":
        """Outside a transaction each piece commits alone. Nothing points at the blob until it is whole."""
        blob, start, seconds = cls.objects.create(study=study), 0, 0.0
        for piece in pieces:
            if start and connection.vendor == "sqlite" and not connection.in_atomic_block:
                # SQLite has no queue: a waiting answer gets in only if it tries while nobody is writing.
                time.sleep(min(REST * seconds, 0.05))
            began = time.monotonic()
            BlobChunk.objects.create(blob=blob, start=start, content=piece)
            start, seconds = start + len(piece), time.monotonic() - began
        return blob

    def read(self) -> bytes:
        return b"".join(self.chunks.order_by("start").values_list("content", flat=True))

    def pieces(self) -> Iterator[bytes]:
        for chunk_id in self.chunks.order_by("start").values_list("pk", flat=True):
            yield bytes(self.chunks.get(pk=chunk_id).content)


class BlobChunk(models.Model):
    blob = models.ForeignKey(Blob, models.CASCADE, related_name="chunks", db_index=False)
    start = models.BigIntegerField()
    content = models.BinaryField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["blob", "start"], name="one_chunk_at_an_offset")]

    def __str__(self) -> str:
        return f"blob {self.blob_id} from {self.start}"
