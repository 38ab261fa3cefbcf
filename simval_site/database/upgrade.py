"""Bringing the database up to this release."""

import sys
from pathlib import Path

from django.db import connection

from simval_site.database import outage, schema
from simval_site.database.backup.saving import save_precaution
from simval_site.database.installation_locks import one_at_a_time


def migrate_if_needed() -> None:
    with outage.explained(), one_at_a_time():
        if not schema.pending_migrations():
            return
        with schema.all_or_nothing():
            saved = back_up_sqlite()
            try:
                schema.migrate_to_latest()
            except Exception:
                # The database stays as it was, and a service that keeps restarting must not fill the disk.
                if saved:
                    saved.unlink()
                raise
    announce(saved)


def back_up_sqlite() -> Path | None:
    """PostgreSQL is left to whoever runs it: this machine may have no room for a copy."""
    if connection.vendor == "sqlite" and schema.holds_data(schema.models_at(schema.applied_migrations())):
        return save_precaution("upgrade")
    return None


def announce(saved: Path | None) -> None:
    if saved:
        print(f"The database as it was before this upgrade is in {saved}.", file=sys.stderr)
