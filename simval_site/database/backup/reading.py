import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import msgspec

from analysis.errors import InputError
from simval_site import __version__
from simval_site.database import schema
from simval_site.database.backup.format import (
    KIND,
    MANIFEST,
    VERSION,
    Heading,
    Manifest,
    member_name,
    stored_fields,
)

# What zipfile and msgspec raise, between them, for bytes that have changed or gone.
DAMAGE = (
    zipfile.BadZipFile,
    zlib.error,
    msgspec.DecodeError,
    EOFError,
    KeyError,
    OSError,
    RuntimeError,
    ValueError,
)


@dataclass(frozen=True)
class Backup:
    path: Path
    archive: zipfile.ZipFile
    manifest: Manifest

    def rows(self, table: str) -> Iterator[list[Any]]:
        stated, count = self.manifest.tables[table], 0
        with _naming_damage(self.path), self.archive.open(member_name(table)) as member:
            for line in member:
                row = msgspec.json.decode(line, type=list)
                count += 1
                if len(row) != len(stated.columns):
                    raise ValueError(f"row {count} of {table} has the wrong number of values")
                yield row
            if count != stated.rows:
                raise ValueError(f"{table} has {count} rows, and should have {stated.rows}")


@contextmanager
def open_backup(path: Path) -> Iterator[Backup]:
    """Read through once first, so that a damaged file is refused before anyone is locked out."""
    try:
        file = path.open("rb")
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}.") from error
    with file:
        with _naming_damage(path):
            archive = zipfile.ZipFile(file)
            manifest = _manifest(path, archive.read(MANIFEST))
        backup = Backup(path, archive, manifest)
        for table in manifest.tables:
            for _ in backup.rows(table):
                pass
        yield backup


def _manifest(path: Path, text: bytes) -> Manifest:
    heading = msgspec.json.decode(text, type=Heading)
    if heading.format != KIND:
        raise ValueError(f"its format is “{heading.format}”")
    if heading.version > VERSION:
        raise InputError(
            f"{path} was made by a newer release of simval than this one ({__version__}), "
            f"in version {heading.version} of the format. Upgrade simval."
        )
    manifest = msgspec.json.decode(text, type=Manifest)
    schema.refuse_unknown(manifest.migrations, f"{path} was made by")
    models = schema.models_at(manifest.migrations)
    expected = {model._meta.db_table: sorted(stored_fields(model)) for model in models}
    if not expected or expected != {name: sorted(table.columns) for name, table in manifest.tables.items()}:
        raise ValueError("its tables are not those that its migrations make")
    return manifest


@contextmanager
def _naming_damage(path: Path) -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except DAMAGE as error:
        detail = str(error).strip('"')
        raise InputError(f"{path} is damaged, or is not a simval backup: {detail}.") from error
