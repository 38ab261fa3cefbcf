"""Experts' writes queue for SQLite here. Its own way of waiting is to sleep, ever longer, and try again."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager

from django.db import connection, transaction

PATIENCE_SECONDS = 1

_turn = threading.Lock()


@contextmanager
def queued_transaction() -> Iterator[None]:
    """Only for speed: a writer who tires of the queue goes on, to SQLite's own lock and timeout."""
    queues = connection.vendor == "sqlite" and not connection.in_atomic_block
    has_turn = queues and _turn.acquire(timeout=PATIENCE_SECONDS)
    try:
        with transaction.atomic():
            yield
    finally:
        if has_turn:
            _turn.release()
