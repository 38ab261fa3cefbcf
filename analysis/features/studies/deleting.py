from django.db import connection, transaction

from analysis.models import Study

NOT_PURGED = (
    "The database was busy, perhaps with a backup, so its journal may hold the old data "
    "until simval is next stopped."
)
PURGE_WAIT_MS = 2000


@transaction.atomic
def delete_study(study: Study) -> None:
    """All of it, its log included, or none. Members keep their accounts."""
    study.lock()
    Study.objects.filter(pk=study.pk).delete()


def purge_old_bytes() -> bool:
    """After a commit: empty SQLite's journal of earlier copies. False if a reader was in the way."""
    if connection.vendor != "sqlite":
        return True
    if connection.in_atomic_block:
        return False
    with connection.cursor() as cursor:
        [usual_wait] = cursor.execute("PRAGMA busy_timeout").fetchone()
        # Answers queue behind a checkpoint, so it must give up long before they would.
        cursor.execute(f"PRAGMA busy_timeout={PURGE_WAIT_MS}")
        try:
            busy, _, _ = cursor.execute("PRAGMA wal_checkpoint(TRUNCATE)").fetchone()
        finally:
            cursor.execute(f"PRAGMA busy_timeout={usual_wait}")
    return not busy
