from django.db import models
from django.utils import timezone

from analysis.models.studies import Study

CHUNK_SIZE = 512 * 1024


class Blob(models.Model):
    """Bytes of any size, in pieces, so that storing a large file never holds up an expert's answer."""

    study = models.ForeignKey(Study, models.CASCADE, related_name="blobs")
    created_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return f"blob {self.pk}"

    @classmethod
    def store(cls, study: Study, content: bytes) -> "Blob":
        """Outside a transaction each piece commits alone. Nothing points at the blob until it is whole."""
        blob = cls.objects.create(study=study)
        for start in range(0, len(content), CHUNK_SIZE):
            BlobChunk.objects.create(blob=blob, start=start, content=content[start : start + CHUNK_SIZE])
        return blob

    def read(self) -> bytes:
        return b"".join(self.chunks.order_by("start").values_list("content", flat=True))


class BlobChunk(models.Model):
    blob = models.ForeignKey(Blob, models.CASCADE, related_name="chunks", db_index=False)
    start = models.BigIntegerField()
    content = models.BinaryField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["blob", "start"], name="one_chunk_at_an_offset")]

    def __str__(self) -> str:
        return f"blob {self.blob_id} from {self.start}"
