"""A zip whose bytes depend on nothing but what is put in it."""

import hashlib
import zipfile
from collections.abc import Iterable

import msgspec

NO_DATE = (1980, 1, 1, 0, 0, 0)
UNIX, PLAIN_FILE = 3, 0o100644


class BundleWriter:
    def __init__(self, archive: zipfile.ZipFile) -> None:
        self._archive = archive
        self.hashes: dict[str, str] = {}

    def add(self, path: str, pieces: Iterable[bytes]) -> None:
        if path in self.hashes:  # one file can serve several datasets
            return
        member = zipfile.ZipInfo(path, NO_DATE)
        member.compress_type = zipfile.ZIP_DEFLATED
        member.create_system, member.external_attr = UNIX, PLAIN_FILE << 16
        digest = hashlib.sha256()
        with self._archive.open(member, "w") as stream:
            for piece in pieces:
                digest.update(piece)
                stream.write(piece)
        self.hashes[path] = digest.hexdigest()

    def add_json(self, path: str, value: object) -> None:
        self.add(path, [msgspec.json.format(msgspec.json.encode(value), indent=1), b"\n"])
