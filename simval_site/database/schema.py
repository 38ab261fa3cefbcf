"""The tables as a list of migrations describes them, which need not be as today's models do."""

from collections.abc import Collection, Iterator
from contextlib import contextmanager, nullcontext
from functools import cache

from django.core.management.sql import emit_post_migrate_signal
from django.db import connection, transaction
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.loader import MigrationLoader
from django.db.migrations.recorder import MigrationRecorder
from django.db.models import Model

from analysis.errors import InputError
from simval_site import __version__

Migration = tuple[str, str]  # the app and the name

# What fills up without anyone having stored anything.
BOOKKEEPING = ("auth_permission", "axes_", "django_")


def applied_migrations() -> list[Migration]:
    applied = sorted(MigrationRecorder(connection).applied_migrations())
    refuse_unknown(applied, "The database was last used by")
    return applied


def pending_migrations() -> set[Migration]:
    return _known_migrations() - set(applied_migrations())


def refuse_unknown(migrations: Collection[Migration], subject: str) -> None:
    if unknown := set(migrations) - _known_migrations():
        raise InputError(
            f"{subject} a newer release of simval than this one ({__version__}), "
            f"which lacks the migration {'.'.join(min(unknown))}. Upgrade simval."
        )


def models_at(migrations: Collection[Migration]) -> list[type[Model]]:
    """One for each table, those of many-to-many fields included."""
    return list(_models_at(tuple(migrations)))


def holds_data(models: Collection[type[Model]]) -> bool:
    return any(
        model._base_manager.exists() for model in models if not model._meta.db_table.startswith(BOOKKEEPING)
    )


@contextmanager
def all_or_nothing() -> Iterator[None]:
    """One transaction, in which tables can be dropped, made and altered."""
    # SQLite alters tables only with foreign keys off, and cannot turn them off inside a transaction.
    unchecked = connection.constraint_checks_disabled() if connection.vendor == "sqlite" else nullcontext()
    with unchecked, transaction.atomic():
        yield


def migrate_to(migrations: Collection[Migration]) -> None:
    def settle(action: str, *_: object) -> None:
        # PostgreSQL will not alter a table while checks on an earlier migration's rows are outstanding.
        if action == "apply_success" and connection.vendor == "postgresql":
            connection.check_constraints()

    executor = MigrationExecutor(connection, settle)
    wanted = set(migrations) - set(executor.loader.applied_migrations)
    # Planned here: Django would read a target that another target depends on as a request to go back.
    everything = executor.migration_plan(executor.loader.graph.leaf_nodes(), clean_start=True)
    plan = [(step, False) for step, _ in everything if (step.app_label, step.name) in wanted]
    executor.migrate(None, plan)


def migrate_to_latest() -> None:
    migrate_to(_known_migrations())
    emit_post_migrate_signal(verbosity=0, interactive=False, db=connection.alias)


@cache
def _models_at(migrations: tuple[Migration, ...]) -> list[type[Model]]:
    state = MigrationLoader(None).project_state(list(migrations))
    models = state.apps.get_models(include_auto_created=True)
    return [model for model in models if model._meta.managed and not model._meta.proxy]


def _known_migrations() -> set[Migration]:
    return set(MigrationLoader(None).graph.nodes)
