"""The threads that run Django. Experts have their own, which no upload, mailing or slow page can take."""

import asyncio
import math
import sys
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

from django.db import connection

T = TypeVar("T")

EXPERTS_PATHS = ("/judge/", "/review/", "/line-up/", "/static/", "/healthz")
PATIENCE_SECONDS = 0.1
SHORT_TURN_SECONDS = 0.001


class Lane:
    """Threads start when they are needed, and each keeps a connection to the database."""

    def __init__(self, name: str, threads: int) -> None:
        self._threads = ThreadPoolExecutor(threads, name)

    async def run(self, work: Callable[[], T]) -> T:
        return await asyncio.wrap_future(self._threads.submit(work))


class SingleFileLane(Lane):
    """One thread takes the requests in turn, and the others help only while a slow one holds it up.

    With SQLite there is no network to wait for, and threads side by side only fight over the interpreter.
    """

    def __init__(self, name: str, threads: int) -> None:
        super().__init__(name, threads - 1)
        self._first = ThreadPoolExecutor(1, name)
        self._busy_since = math.inf

    async def run(self, work: Callable[[], T]) -> T:
        queued = self._first.submit(self._timed, work)
        result = asyncio.wrap_future(queued)
        while True:
            await asyncio.wait([result], timeout=PATIENCE_SECONDS)
            if result.done():
                return result.result()
            is_held_up = time.monotonic() - self._busy_since > PATIENCE_SECONDS
            if is_held_up and queued.cancel():  # which fails once it has begun
                return await super().run(work)

    def _timed(self, work: Callable[[], T]) -> T:
        self._busy_since = time.monotonic()
        try:
            return work()
        finally:
            self._busy_since = math.inf


class Lanes:
    def __init__(self) -> None:
        self._experts = (SingleFileLane if connection.vendor == "sqlite" else Lane)("experts", 4)
        self._members = Lane("members", 8)
        self._uploads = Lane("uploads", 4)
        self._usual_turn = sys.getswitchinterval()
        self._slow_requests = 0

    async def run(self, work: Callable[[], T], path: str, *, is_upload: bool) -> T:
        if is_upload:
            return await self._run_in_short_turns(self._uploads, work)
        if path.startswith(EXPERTS_PATHS):
            return await self._experts.run(work)
        return await self._run_in_short_turns(self._members, work)

    async def _run_in_short_turns(self, lane: Lane, work: Callable[[], T]) -> T:
        """An answer lets go of the interpreter a dozen times, and each time waits out a busy page's turn.

        With no such page about, short turns would only interrupt the answers themselves.
        """
        self._slow_requests += 1
        sys.setswitchinterval(SHORT_TURN_SECONDS)
        try:
            return await lane.run(work)
        finally:
            self._slow_requests -= 1
            if not self._slow_requests:
                sys.setswitchinterval(self._usual_turn)
