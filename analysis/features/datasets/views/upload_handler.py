"""Receives every file of an upload into one temporary file. Django would hold a handle open for each."""

import io
from typing import IO, Any

from django.core.files.uploadedfile import UploadedFile
from django.core.files.uploadhandler import FileUploadHandler


class OneSpoolHandler(FileUploadHandler):
    def __init__(self, spool: IO[bytes]) -> None:
        super().__init__()
        self.spool = spool

    def receive_data_chunk(self, raw_data: bytes, start: int) -> None:
        self.spool.write(raw_data)

    def file_complete(self, file_size: int) -> UploadedFile:
        part: Any = _Part(self.spool, self.spool.tell() - file_size, file_size)
        return UploadedFile(part, self.file_name, self.content_type, file_size)


class _Part(io.RawIOBase):
    """A stretch of the spool, to be read from its start."""

    def __init__(self, spool: IO[bytes], start: int, size: int) -> None:
        self.spool, self.position, self.end = spool, start, start + size
        self.start = start

    def seek(self, offset: int, whence: int = io.SEEK_SET) -> int:
        if (offset, whence) != (0, io.SEEK_SET):
            raise io.UnsupportedOperation("It can only go back to its start.")
        self.position = self.start
        return 0

    def readinto(self, buffer: Any) -> int:
        self.spool.seek(self.position)
        data = self.spool.read(min(len(buffer), self.end - self.position))
        buffer[: len(data)] = data
        self.position += len(data)
        return len(data)
