"""A real server, and clients whose Wi-Fi drops halfway through a request."""

import asyncio
import http.client
import os
import signal
import socket
import threading
import time
from contextlib import ExitStack, suppress
from pathlib import Path
from types import SimpleNamespace
from urllib.parse import urlencode

import pytest

from simval_site.server import request_body
from simval_site.server.gateway import Gateway
from tests.support.live import Installation
from tests.support.visitor import Visitor, hidden_fields, open_clinic_round

FORM = "Content-Type: application/x-www-form-urlencoded"


@pytest.fixture(scope="module")
def served(tmp_path_factory):
    installation = Installation(tmp_path_factory.mktemp("stalls") / "home")
    installation.links = open_clinic_round(installation, experts=3)
    installation.start()
    yield installation
    installation.stop()


def begin(served, path, *headers, body=b""):
    client = socket.create_connection(("127.0.0.1", served.port), timeout=60)
    client.sendall(
        "\r\n".join([f"POST {path} HTTP/1.1", "Host: 127.0.0.1", *headers, "", ""]).encode() + body
    )
    return client


def answer_form(served, path, comment):
    """A visitor who has the page, and what they would send."""
    visitor = Visitor()
    fields = hidden_fields(visitor.send(served.port, path).text)
    return visitor, fields | {"call": "real", "confidence": "2", "comment": comment}


def test_an_expert_answers_while_fifty_answers_and_ten_uploads_stall(served):
    path = f"{served.links[0]}1/"
    with ExitStack() as stalled:
        for _ in range(50):
            stalled.enter_context(begin(served, path, FORM, "Content-Length: 300", body=b"call="))
        for _ in range(10):
            stalled.enter_context(begin(served, "/bundles/", "Content-Length: 9000000", body=b"--"))
        visitor, fields = answer_form(served, path, "Unhindered")
        assert visitor.send(served.port, path, fields).location.endswith("/2/")
        assert visitor.send(served.port, "/sign-in/").status in (200, 302)
        assert "Unhindered" in visitor.send(served.port, path).text


def test_a_chunked_answer_is_kept_and_one_that_is_cut_short_is_not(served):
    path = f"{served.links[1]}1/"
    visitor, fields = answer_form(served, path, "Sent in pieces")
    cookies = "Cookie: " + "; ".join(f"{name}={cookie.value}" for name, cookie in visitor.cookies.items())
    body = urlencode(fields, doseq=True).encode()
    chunks = b"".join(b"%x\r\n%s\r\n" % (len(piece), piece) for piece in (body[:9], body[9:-3]))
    for framing, sent in ("Transfer-Encoding: chunked", chunks), (f"Content-Length: {len(body)}", body[:-3]):
        with begin(served, path, FORM, cookies, framing, body=sent) as client:
            client.shutdown(socket.SHUT_WR)
            assert b" 30" not in client.recv(12)
    assert "Sent in pie" not in visitor.send(served.port, path).text
    whole = chunks + b"3\r\n%s\r\n0\r\n\r\n" % body[-3:]
    with begin(served, path, FORM, cookies, "Transfer-Encoding: chunked", body=whole) as client:
        assert b" 30" in client.recv(12)
    assert "Sent in pieces" in visitor.send(served.port, path).text


@pytest.mark.skipif(not Path("/proc/self/task").exists(), reason="finds the worker as Linux lists it")
def test_a_worker_that_dies_is_replaced(served):
    main = served.servers[0].pid
    children = Path(f"/proc/{main}/task/{main}/children").read_text().split()
    [worker] = [pid for pid in children if b"spawn_main" in Path(f"/proc/{pid}/cmdline").read_bytes()]
    os.kill(int(worker), signal.SIGKILL)
    deadline = time.monotonic() + 60
    while True:
        time.sleep(0.2)
        with suppress(OSError, http.client.HTTPException):
            if Visitor().send(served.port, "/healthz").status == 200:
                break
        assert served.servers[0].poll() is None and time.monotonic() < deadline


def scope_of(path, method="GET", headers=()):
    address = ("127.0.0.1", 1)
    place = {"path": path, "raw_path": path.encode(), "query_string": b"", "scheme": "http"}
    return place | {
        "method": method,
        "headers": headers,
        "server": address,
        "client": address,
        "http_version": "1.1",
    }


def test_a_silent_sender_is_dropped_and_never_reaches_django(monkeypatch):
    monkeypatch.setattr(request_body, "SILENCE_SECONDS", 0.01)
    sent = []

    async def send(message):
        sent.append(message)

    scope = scope_of("/judge/a/1/", "POST", [(b"content-length", b"9")])
    asyncio.run(Gateway(application=None)(scope, asyncio.Event().wait, send))
    assert sent[0]["status"] == 408 and (b"Connection", b"close") in sent[0]["headers"]


def test_members_who_wait_for_mail_or_a_bundle_take_no_thread_from_experts():
    released = threading.Event()

    def application(environ, start_response):
        if environ["PATH_INFO"].startswith("/judge/"):
            released.set()
        start_response("200 OK" if released.wait(20) else "504 Still waiting", [])
        return SimpleNamespace(streaming=False, content=b"", close=lambda: None)

    statuses = []

    async def send(message):
        statuses.append(message.get("status"))

    async def visit():
        gateway, paths = (
            Gateway(application),
            ["/studies/a/rounds/1/email/", "/bundles/"] * 20 + ["/judge/a/1/"],
        )
        await asyncio.gather(*(gateway(scope_of(path), None, send) for path in paths))

    asyncio.run(visit())
    assert statuses.count(200) == 41
