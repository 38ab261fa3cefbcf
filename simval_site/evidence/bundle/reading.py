"""Opening a bundle that may come from anywhere. Nothing is ever unpacked to disk."""

import hashlib
import re
import zipfile
import zlib
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property
from pathlib import Path
from typing import IO, TypeVar

import msgspec

from analysis.errors import InputError
from analysis.tables.limits import MAX_BYTES, MEGABYTE
from simval_site.evidence.bundle import format
from simval_site.evidence.bundle.records import EventRecord, StudyRecord

T = TypeVar("T")

MOST_MEMBERS = 50_000
MOST_IN_A_MEMBER = 2 * MAX_BYTES
MOST_IN_ALL = 4096 * MEGABYTE
ZIP_FAULTS = (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, ValueError, OverflowError)


class Unreadable(InputError):
    def __init__(self, path: str, why: str) -> None:
        super().__init__(f"{path} {why}.")
        self.path, self.why = path, why


class Bundle:
    def __init__(self, archive: zipfile.ZipFile, name: str) -> None:
        self._archive, self.name = archive, name
        # Some zip programs add an empty entry for each folder.
        members = [member for member in archive.infolist() if member.file_size or not member.is_dir()]
        self._hashes: dict[str, str] = {}
        self.paths = Counter(member.filename for member in members)
        self._refuse_oversized(members)
        self.manifest = self._manifest()

    @cached_property
    def study(self) -> StudyRecord:
        return self.record(format.STUDY, StudyRecord)

    @cached_property
    def log(self) -> list[EventRecord]:
        return self.record(format.LOG, list[EventRecord])

    def numbers(self, pattern: str) -> list[int]:
        """Of the members that fit a pattern such as `format.CHECK`."""
        shape = re.compile(r"([1-9][0-9]{0,8})".join(map(re.escape, pattern.split("{}"))))
        return sorted(int(found[1]) for path in self.paths if (found := shape.fullmatch(path)))

    def pieces(self, path: str) -> Iterator[bytes]:
        if path not in self.paths:
            raise Unreadable(path, "is missing")
        # Other methods unpack without a bound on memory.
        if self._archive.getinfo(path).compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise Unreadable(path, "is compressed in a way that simval does not read")
        try:
            with self._archive.open(path) as stream:
                while piece := stream.read(MEGABYTE):
                    yield piece
        except ZIP_FAULTS as error:
            raise Unreadable(path, "is damaged or encrypted") from error

    def read(self, path: str) -> bytes:
        return b"".join(self.pieces(path))

    def sha256(self, path: str) -> str:
        if path not in self._hashes:
            digest = hashlib.sha256()
            for piece in self.pieces(path):
                digest.update(piece)
            self._hashes[path] = digest.hexdigest()
        return self._hashes[path]

    def record(self, path: str, shape: type[T]) -> T:
        try:
            return msgspec.json.decode(self.read(path), type=shape)
        except (msgspec.DecodeError, UnicodeDecodeError, RecursionError) as error:
            raise Unreadable(path, f"cannot be read ({error})") from error

    def _refuse_oversized(self, members: list[zipfile.ZipInfo]) -> None:
        """By the sizes that the zip declares, past which it is never read."""
        sizes = [member.file_size for member in members]
        if len(sizes) > MOST_MEMBERS or sum(sizes) > MOST_IN_ALL or max(sizes, default=0) > MOST_IN_A_MEMBER:
            raise InputError(
                f"{self.name} is too large. simval reads bundles of up to {MOST_MEMBERS:,} files, which "
                f"unpack to {MOST_IN_A_MEMBER // MEGABYTE} MB each and {MOST_IN_ALL // MEGABYTE:,} MB in all."
            )

    def _manifest(self) -> format.Manifest:
        try:
            heading = self.record(format.MANIFEST, format.Heading)
            if heading.kind != format.KIND or heading.format < 1:
                raise Unreadable(format.MANIFEST, "describes something else")
            if heading.format > format.FORMAT:
                raise InputError(
                    f"{self.name} is in format {heading.format}, and this release of simval reads up to "
                    f"format {format.FORMAT}. Upgrade simval."
                )
            return self.record(format.MANIFEST, format.Manifest)
        except Unreadable as error:
            raise InputError(f"{self.name} is not an evidence bundle: {error}") from error


@contextmanager
def open_bundle(file: Path | IO[bytes], name: str) -> Iterator[Bundle]:
    try:
        archive = zipfile.ZipFile(file)
    except (FileNotFoundError, IsADirectoryError, PermissionError) as error:
        raise InputError(f"Cannot read {name}: {error.strerror}.") from error
    except ZIP_FAULTS as error:
        raise InputError(f"{name} is not an evidence bundle: it is not a zip, or was cut short.") from error
    with archive:
        yield Bundle(archive, name)
