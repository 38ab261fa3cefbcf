import os
import tempfile
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO

import msgspec
from django.conf import settings
from django.db import connection
from django.db.migrations.recorder import MigrationRecorder
from django.db.models import BinaryField, F, JSONField, Model, TextField
from django.db.models.functions import Cast
from django.utils import timezone

from analysis.errors import InputError
from simval_site import __version__
from simval_site.database import schema
from simval_site.database.backup.format import (
    KIND,
    MANIFEST,
    VERSION,
    Manifest,
    Table,
    member_name,
    stored_fields,
    to_file,
)
from simval_site.database.snapshot import snapshot


def save_backup(path: Path) -> Manifest:
    """The database at one instant, while others go on writing to it."""
    # A mistyped SIMVAL_HOME must not pass for a good night's backup.
    if not MigrationRecorder(connection).has_table():
        raise InputError(
            f"There is nothing to back up: simval has never used {connection.settings_dict['NAME']}. "
            "Check SIMVAL_HOME and DATABASE_URL."
        )
    with _snapshot():
        return _write(path)


def save_precaution(occasion: str) -> Path:
    """A backup in the home folder. The caller keeps writers out."""
    path = settings.SIMVAL_HOME / f"before-{occasion}-{timezone.now():%Y%m%d-%H%M%S-%f}.backup"
    _write(path)
    return path


@contextmanager
def _snapshot() -> Iterator[None]:
    with snapshot():
        if connection.vendor == "postgresql":
            # Waits for a restore, whose new tables would look empty to an earlier snapshot.
            with connection.cursor() as cursor:
                cursor.execute("LOCK TABLE django_migrations IN ACCESS SHARE MODE")
        yield


def _write(path: Path) -> Manifest:
    made_at = timezone.now().isoformat(timespec="seconds")
    migrations = schema.applied_migrations()
    models = schema.models_at(migrations)
    with _aside(path) as file, zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        tables = {model._meta.db_table: _write_table(archive, model) for model in models}
        manifest = Manifest(KIND, VERSION, __version__, made_at, migrations, tables)
        archive.writestr(MANIFEST, msgspec.json.format(msgspec.json.encode(manifest)))
    return manifest


def _write_table(archive: zipfile.ZipFile, model: type[Model]) -> Table:
    fields = stored_fields(model)
    values = [
        Cast(field.attname, TextField()) if isinstance(field, JSONField) else F(field.attname)
        for field in fields.values()
    ]
    bulky = any(isinstance(field, BinaryField) for field in fields.values())
    count = 0
    with archive.open(member_name(model._meta.db_table), "w", force_zip64=True) as member:
        for row in model._base_manager.order_by("pk").values_list(*values).iterator(4 if bulky else 100):
            member.write(msgspec.json.encode(to_file(row)) + b"\n")
            count += 1
    return Table(list(fields), count)


@contextmanager
def _aside(path: Path) -> Iterator[IO[bytes]]:
    """A file that only its owner can read, and that takes its name once it is whole and on the disk."""
    try:
        descriptor, draft = tempfile.mkstemp(".partial", f".{path.name}.", path.parent)
        try:
            with os.fdopen(descriptor, "wb") as file:
                yield file
                file.flush()
                os.fsync(descriptor)
            Path(draft).replace(path)
        finally:
            Path(draft).unlink(missing_ok=True)
    except OSError as error:
        raise InputError(f"Cannot write {path}: {error.strerror}.") from error
