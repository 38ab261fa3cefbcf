import time
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, suppress
from pathlib import Path

from django.db import Error, connection

from simval_site.database.file_lock import file_lock

ADVISORY_KEY = int.from_bytes(b"simval")


def one_at_a_time() -> AbstractContextManager[None]:
    """For setting up a database that several processes share. It holds up no request, and does not nest."""
    if connection.vendor == "postgresql":
        return _advisory_lock()
    return file_lock(Path(connection.settings_dict["NAME"]).with_suffix(".lock"))


@contextmanager
def _advisory_lock() -> Iterator[None]:
    # Polled, because a long migration elsewhere may outlast the connection's lock timeout.
    while not _ask("pg_try_advisory_lock"):
        time.sleep(0.1)
    try:
        yield
    finally:
        with suppress(Error):  # a lost connection has already let go
            _ask("pg_advisory_unlock")


def _ask(function: str) -> bool:
    with connection.cursor() as cursor:
        cursor.execute(f"SELECT {function}(%s)", [ADVISORY_KEY])
        return bool(cursor.fetchone()[0])
