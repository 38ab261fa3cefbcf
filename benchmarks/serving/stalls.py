"""Clients whose Wi-Fi has dropped halfway through an answer, and one who uploads at a crawl."""

import asyncio
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager

from benchmarks.serving.browser import FORM, HOST

STALLED = 50
UPLOAD_BYTES, BYTES_A_TICK, TICK_SECONDS = 10_000_000, 2000, 0.1


@asynccontextmanager
async def stalled_clients(port: int, path: str) -> AsyncIterator[list[asyncio.StreamReader]]:
    """What the stalled ones hear from the server."""
    answers = [await _begin(port, path, 300) for _ in range(STALLED)]
    _, uploader = await _begin(port, "/bundles/", UPLOAD_BYTES)

    async def crawl() -> None:
        while True:
            uploader.write(b"x" * BYTES_A_TICK)
            await asyncio.sleep(TICK_SECONDS)

    upload = asyncio.create_task(crawl())
    try:
        yield [reader for reader, _ in answers]
    finally:
        upload.cancel()
        for writer in uploader, *(writer for _, writer in answers):
            writer.close()


async def _begin(port: int, path: str, length: int) -> tuple[asyncio.StreamReader, asyncio.StreamWriter]:
    reader, writer = await asyncio.open_connection(HOST, port)
    lines = [f"POST {path} HTTP/1.1", f"Host: {HOST}", f"Content-Type: {FORM}", f"Content-Length: {length}"]
    writer.write("\r\n".join([*lines, "", "call="]).encode())
    return reader, writer
