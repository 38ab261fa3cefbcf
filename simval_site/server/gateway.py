"""Between granian and Django's handler: a request gets a thread only once it has arrived whole.

Granian's own WSGI mode gives it one as soon as the headers are in, and then waits for the body for ever.
Here an event loop does the waiting, through ASGI. Django's ASGI handler would too, but it takes a new thread
and a new connection to the database for every request.
"""

import asyncio
import io
import sys
from collections.abc import Awaitable, Callable
from contextlib import closing
from dataclasses import dataclass, field
from tempfile import SpooledTemporaryFile
from typing import IO, Any
from urllib.parse import unquote_to_bytes
from wsgiref.types import WSGIApplication, WSGIEnvironment

from django.conf import settings

from analysis.tables.limits import MEGABYTE
from simval_site.server.lanes import Lanes
from simval_site.server.request_body import Body, Incomplete, Receive
from simval_site.server.request_size import MOST_UPLOADED

Send = Callable[[dict[str, Any]], Awaitable[None]]

NOT_RECEIVED = b"That did not arrive whole, so nothing was saved. Go back and send it again.\n"
LAST_HEADERS = [("Content-Type", "text/plain"), ("Connection", "close")]
PIECE = MEGABYTE // 4


@dataclass
class Reply:
    status: int = 500
    headers: list[tuple[str, str]] = field(default_factory=list)
    content: bytes | IO[bytes] = b""

    def start(self, status: str, headers: list[tuple[str, str]], exc_info: object = None) -> Any:
        self.status, self.headers = int(status[:3]), headers

    async def deliver(self, send: Send) -> None:
        # Django puts a space before each cookie.
        headers = [(name.encode("latin-1"), text.strip().encode("latin-1")) for name, text in self.headers]
        await send({"type": "http.response.start", "status": self.status, "headers": headers})
        if isinstance(self.content, bytes):
            await send({"type": "http.response.body", "body": self.content})
            return
        with self.content as file:
            while len(piece := file.read(PIECE)) == PIECE:
                await send({"type": "http.response.body", "body": piece, "more_body": True})
                await asyncio.sleep(0)  # others' turn
            await send({"type": "http.response.body", "body": piece})


class Gateway:
    def __init__(self, application: WSGIApplication) -> None:
        self._application, self._lanes = application, Lanes()

    async def __call__(self, scope: dict[str, Any], receive: Receive, send: Send) -> None:
        environ = _environ(scope)
        body = Body(receive, _declared_length(environ))
        try:
            await body.gather(settings.DATA_UPLOAD_MAX_MEMORY_SIZE)
        except Incomplete:
            await Reply(408, LAST_HEADERS, NOT_RECEIVED).deliver(send)
            return
        # Anything larger is an upload, which Django may refuse before it is stored. It reads no further
        # than the length, so a chunked one is given the most that it could have.
        environ["CONTENT_LENGTH"] = str(MOST_UPLOADED if body.length is None else body.length)
        environ["wsgi.input"] = io.BufferedReader(body)
        reply = await self._lanes.run(
            lambda: self._respond(environ), scope["path"], is_upload=not body.is_whole
        )
        await reply.deliver(send)

    def _respond(self, environ: WSGIEnvironment) -> Reply:
        """A download is set aside whole, so that a slow reader holds no thread either."""
        reply = Reply()
        response: Any = self._application(environ, reply.start)
        with closing(response):
            if not response.streaming:
                reply.content = response.content
                return reply
            spool = SpooledTemporaryFile(MEGABYTE)  # noqa: SIM115 (closed once it is sent)
            for piece in response:
                spool.write(piece)
        spool.seek(0)
        reply.content = spool
        return reply


def _declared_length(environ: WSGIEnvironment) -> int | None:
    """Granian has already refused a length that is no number."""
    return None if "HTTP_TRANSFER_ENCODING" in environ else int(environ.get("CONTENT_LENGTH", 0))


def _environ(scope: dict[str, Any]) -> WSGIEnvironment:
    """The request as PEP 3333 describes it."""
    environ: WSGIEnvironment = {
        "REQUEST_METHOD": scope["method"],
        "SCRIPT_NAME": "",
        "PATH_INFO": unquote_to_bytes(scope["raw_path"]).decode("latin-1"),
        "QUERY_STRING": scope["query_string"].decode("latin-1"),
        "SERVER_NAME": scope["server"][0],
        "SERVER_PORT": str(scope["server"][1]),
        "SERVER_PROTOCOL": f"HTTP/{scope['http_version']}",
        "REMOTE_ADDR": scope["client"][0],
        "wsgi.version": (1, 0),
        "wsgi.url_scheme": scope["scheme"],
        "wsgi.errors": sys.stderr,
        "wsgi.multithread": True,
        "wsgi.multiprocess": True,
        "wsgi.run_once": False,
    }
    for name, value in scope["headers"]:
        header, text = name.decode("latin-1"), value.decode("latin-1")
        if "_" in header:  # or X_Forwarded_Proto would pass for the proxy's own header
            continue
        key = header.upper().replace("-", "_")
        if key not in ("CONTENT_TYPE", "CONTENT_LENGTH"):
            key = f"HTTP_{key}"
            if key in environ:
                text = environ[key] + ("; " if key == "HTTP_COOKIE" else ",") + text
        environ[key] = text
    return environ
