import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

PATIENCE_SECONDS = 24 * 3600


@contextmanager
def file_lock(path: Path) -> Iterator[None]:
    """Held by one process at a time. SQLite's locks work on every system, and end with their process."""
    with closing(sqlite3.connect(path, timeout=PATIENCE_SECONDS, isolation_level=None)) as holder:
        holder.execute("PRAGMA journal_mode=OFF")
        holder.execute("BEGIN EXCLUSIVE")
        yield
