"""Receiving a request's body without holding a thread, since a sender may stall halfway."""

import asyncio
import io
from collections.abc import Awaitable, Callable
from typing import Any

Receive = Callable[[], Awaitable[dict[str, Any]]]

SILENCE_SECONDS = 30.0


class Incomplete(OSError):
    """The sender fell silent or hung up. Half an answer must never pass for a whole one."""


class Body(io.RawIOBase):
    """What has been received, and then whatever is still to come. A file, to the thread that runs Django."""

    def __init__(self, receive: Receive, length: int | None) -> None:
        self.length = length  # None while that of a chunked body is unknown
        self._next_message = receive
        self._unread, self._received = bytearray(), 0
        self._loop = asyncio.get_running_loop()

    @property
    def is_whole(self) -> bool:
        return self._received == self.length

    async def gather(self, most: int) -> None:
        """Receive all of it, unless it proves longer than `most`."""
        while not self.is_whole and (self.length or self._received) <= most:
            await self._receive()

    def readable(self) -> bool:
        return True

    def readinto(self, target: Any) -> int:
        while not self._unread and not self.is_whole:
            asyncio.run_coroutine_threadsafe(self._receive(), self._loop).result()
        size = min(len(target), len(self._unread))
        target[:size] = self._unread[:size]
        del self._unread[:size]
        return size

    async def _receive(self) -> None:
        try:
            async with asyncio.timeout(SILENCE_SECONDS):
                message = await self._next_message()
        except TimeoutError as error:
            raise Incomplete from error
        if message["type"] != "http.request":
            raise Incomplete
        self._unread += message["body"]
        self._received += len(message["body"])
        if not message.get("more_body"):
            if self.length not in (None, self._received):
                raise Incomplete
            self.length = self._received
