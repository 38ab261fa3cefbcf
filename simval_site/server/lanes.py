"""The threads that run Django. Experts have their own, which no upload, mailing or slow page can take."""

import asyncio
import threading
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

from django.db import connection

T = TypeVar("T")

EXPERTS_PATHS = ("/judge/", "/line-up/", "/review/", "/static/", "/healthz")
# How long a request waits for the one before it to finish, and then runs beside it.
PATIENCE_SECONDS = 0.1


class Lane:
    """Threads start when they are needed, and each keeps a connection to the database."""

    def __init__(self, name: str, threads: int, *, in_turn: bool = False) -> None:
        self._threads = ThreadPoolExecutor(threads, name)
        self._turn = threading.Lock() if in_turn else None

    def run(self, work: Callable[[], T]) -> asyncio.Future[T]:
        return asyncio.get_running_loop().run_in_executor(self._threads, self._in_turn, work)

    def _in_turn(self, work: Callable[[], T]) -> T:
        if self._turn is None or not self._turn.acquire(timeout=PATIENCE_SECONDS):
            return work()
        try:
            return work()
        finally:
            self._turn.release()


class Lanes:
    def __init__(self) -> None:
        # With SQLite there is no network to wait for, and threads would only fight over the interpreter.
        self._experts = Lane("experts", 4, in_turn=connection.vendor == "sqlite")
        self._members = Lane("members", 8)
        self._uploads = Lane("uploads", 4)

    def lane_for(self, path: str, *, is_upload: bool) -> Lane:
        if is_upload:
            return self._uploads
        return self._experts if path.startswith(EXPERTS_PATHS) else self._members
