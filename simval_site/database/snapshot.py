from collections.abc import Iterator
from contextlib import contextmanager

from django.db import connection, transaction


@contextmanager
def snapshot() -> Iterator[None]:
    """Read the database as it is at one instant, while others go on writing. Write nothing inside."""
    connection.ensure_connection()
    sqlite = connection.vendor == "sqlite"
    if connection.connection.in_transaction if sqlite else connection.in_atomic_block:
        yield
    elif sqlite:
        with connection.cursor() as cursor:
            cursor.execute("BEGIN DEFERRED")  # atomic() would take the write lock
        try:
            yield
        finally:
            connection.rollback()
    else:
        with transaction.atomic():
            with connection.cursor() as cursor:
                cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY")
            yield
