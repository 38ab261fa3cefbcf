"""As little of a browser as a form needs, so that the driver leaves the processor to the server."""

import asyncio
import re
from typing import NamedTuple
from urllib.parse import urlencode, urljoin, urlsplit

HOST = "127.0.0.1"
PATIENCE_SECONDS = 60
FORM = "application/x-www-form-urlencoded"


class Failure(Exception):
    """A reply that a browser would not have expected, or an answer that was not stored."""


class Page(NamedTuple):
    path: str
    headers: dict[str, str]
    body: bytes  # as sent, so compressed if the server chose to
    transferred: int  # bytes, with headers and any redirects on the way

    def hidden_fields(self) -> dict[str, str]:
        found = re.findall(rb'<input type="hidden" name="([^"]+)" value="([^"]*)"', self.body)
        return {name.decode(): value.decode() for name, value in found}


class Browser:
    """One kept-alive connection to a port on loopback, with its cookies. It follows redirects."""

    def __init__(self, port: int) -> None:
        self.port = port
        self.cookies: dict[str, str] = {}
        self._streams: tuple[asyncio.StreamReader, asyncio.StreamWriter] | None = None

    async def get(self, path: str) -> Page:
        return await self._visit(path, None, "")

    async def submit(self, path: str, fields: dict[str, str]) -> Page:
        return await self.post(path, urlencode(fields).encode(), FORM)

    async def post(self, path: str, body: bytes, content_type: str) -> Page:
        return await self._visit(path, body, content_type)

    def hang_up(self) -> None:
        if self._streams:
            self._streams[1].close()
        self._streams = None

    async def _visit(self, path: str, body: bytes | None, content_type: str) -> Page:
        transferred = 0
        async with asyncio.timeout(PATIENCE_SECONDS):
            while True:
                status, page = await self._exchange(path, body, content_type)
                transferred += page.transferred
                if status == 200:
                    return page._replace(transferred=transferred)
                if status not in (302, 303, 307):
                    raise Failure(f"{path} gave status {status}: {page.body[:300]!r}")
                onward = urlsplit(urljoin(path, page.headers["location"]))
                path, body = onward._replace(scheme="", netloc="").geturl(), None

    async def _exchange(self, path: str, body: bytes | None, content_type: str) -> tuple[int, Page]:
        if self._streams is None or self._streams[0].at_eof():
            self.hang_up()
            self._streams = await asyncio.open_connection(HOST, self.port)
        reader, writer = self._streams
        lines = [
            f"{'GET' if body is None else 'POST'} {path} HTTP/1.1",
            f"Host: {HOST}:{self.port}",
            "Accept-Encoding: gzip",
            "Cookie: " + "; ".join(f"{name}={value}" for name, value in self.cookies.items()),
        ]
        if body is not None:
            lines += [f"Content-Type: {content_type}", f"Content-Length: {len(body)}"]
        writer.write("\r\n".join([*lines, "", ""]).encode() + (body or b""))
        head = await reader.readuntil(b"\r\n\r\n")
        first, *fields = head.decode("latin-1").strip().split("\r\n")
        headers = {}
        for field in fields:
            name, _, value = field.partition(": ")
            headers[name.lower()] = value
            if name.lower() == "set-cookie":
                cookie, _, content = value.partition(";")[0].partition("=")
                self.cookies[cookie] = content
        if "content-length" in headers:
            content = await reader.readexactly(int(headers["content-length"]))
        else:
            content = await _read_chunks(reader)
        return int(first.split()[1]), Page(path, headers, content, len(head) + len(content))


async def _read_chunks(reader: asyncio.StreamReader) -> bytes:
    content = b""
    while size := int(await reader.readline(), 16):
        content += (await reader.readexactly(size + 2))[:-2]
    await reader.readline()
    return content
