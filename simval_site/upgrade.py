from django.core.management import call_command
from django.db import DatabaseError, connection
from django.db.migrations.executor import MigrationExecutor

from analysis.errors import InputError


def migrate_if_needed() -> None:
    try:
        executor = MigrationExecutor(connection)
    except DatabaseError as error:
        raise InputError(f"The database cannot be opened: {error}") from error
    if executor.migration_plan(executor.loader.graph.leaf_nodes()):
        call_command("migrate", verbosity=0, interactive=False, skip_checks=True)
