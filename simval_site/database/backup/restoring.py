from pathlib import Path

from django.core.exceptions import ValidationError
from django.core.management.color import no_style
from django.db import DataError, IntegrityError, connection
from django.db.migrations.recorder import MigrationRecorder
from django.db.models import Model

from analysis.errors import InputError
from simval_site.database import outage, schema
from simval_site.database.backup.format import Manifest, stored_fields, to_database
from simval_site.database.backup.reading import Backup, open_backup
from simval_site.database.backup.saving import save_precaution
from simval_site.database.installation_locks import one_at_a_time

UNFIT_ROW = (DataError, IntegrityError, ValidationError, TypeError, ValueError, OverflowError)


def restore_backup(path: Path, *, replace: bool) -> tuple[Manifest, Path | None]:
    """What was restored, and where what it replaced was saved.

    The tables are made as they were when the backup was taken, filled, and then migrated as in an upgrade.
    """
    with open_backup(path) as backup, one_at_a_time(), schema.all_or_nothing():
        saved = _clear(replace)
        schema.migrate_to(backup.manifest.migrations)
        _fill(backup)
        schema.migrate_to_latest()
    return backup.manifest, saved


def _clear(replace: bool) -> Path | None:
    MigrationRecorder(connection).ensure_schema()
    models = schema.models_at(schema.applied_migrations())
    tables = ["django_migrations", *(_quoted(model._meta.db_table) for model in models)]
    if not replace:
        _refuse_if_used(models)  # before the lock too, so that a mistake holds up nobody
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            # No answer may arrive between saving the tables and dropping them. SQLite is locked already.
            cursor.execute(f"LOCK TABLE {', '.join(tables)}")
        if not replace:
            _refuse_if_used(models)
        saved = save_precaution("restore") if schema.holds_data(models) else None
        for table in tables:
            cursor.execute(connection.SchemaEditorClass.sql_delete_table % {"table": table})
    return saved


def _refuse_if_used(models: list[type[Model]]) -> None:
    if schema.holds_data(models):
        raise InputError(
            f"The database {connection.settings_dict['NAME']} already holds studies or accounts. "
            "To replace them all, give --replace: they are saved to a backup first."
        )


def _fill(backup: Backup) -> None:
    models = schema.models_at(backup.manifest.migrations)
    try:
        for model in models:
            place = f"the table {model._meta.db_table}"
            _fill_table(backup, model)
        place = "a reference between tables"
        connection.check_constraints()
    except InputError:
        raise
    except UNFIT_ROW as error:
        raise InputError(f"{backup.path}: the database refused {place}: {outage.cause(error)}.") from error
    with connection.cursor() as cursor:
        for statement in connection.ops.sequence_reset_sql(no_style(), models):
            cursor.execute(statement)


def _fill_table(backup: Backup, model: type[Model]) -> None:
    """In SQL, since saving a model would stamp it with the time."""
    table = model._meta.db_table
    columns = backup.manifest.tables[table].columns
    fields = [stored_fields(model)[column] for column in columns]
    names, places = ", ".join(map(_quoted, columns)), ", ".join(["%s"] * len(columns))
    with connection.cursor() as cursor:
        cursor.execute(f"DELETE FROM {_quoted(table)}")  # a migration may have put rows there
        for row in backup.rows(table):
            values = list(map(to_database, fields, row))
            cursor.execute(f"INSERT INTO {_quoted(table)} ({names}) VALUES ({places})", values)


def _quoted(name: str) -> str:
    return connection.ops.quote_name(name)
