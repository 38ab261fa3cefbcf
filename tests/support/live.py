"""The real `simval` command in processes of its own, and a real browser."""

import json
import os
import shutil
import signal
import socket
import subprocess
import sys
import time
import urllib.request
from contextlib import contextmanager
from pathlib import Path

import pytest
from playwright.sync_api import sync_playwright

from tests.support.databases import fresh_database

MANAGE = Path(__file__).parents[2] / "manage.py"
PASSWORD = "a long enough password"


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


class Installation:
    """A home folder and a database of the suite's kind, with commands and servers that use them."""

    def __init__(self, home, **variables):
        self.port = free_port()
        self.url = f"http://127.0.0.1:{self.port}"
        inherited = {
            k: v for k, v in os.environ.items() if k not in ("DJANGO_SETTINGS_MODULE", "DATABASE_URL")
        }
        self.environment = {**inherited, "SIMVAL_HOME": str(home), "SIMVAL_URL": self.url, **variables}
        if "DATABASE_URL" not in variables and os.environ.get("DATABASE_URL"):
            self.environment["DATABASE_URL"] = fresh_database(home)
        self.home = Path(home)
        self.servers = []

    def attempt(self, *arguments):
        """The finished process, whatever its exit status."""
        command = [sys.executable, MANAGE, *map(str, arguments)]
        return subprocess.run(command, env=self.environment, capture_output=True, text=True)

    def run(self, *arguments):
        """What the command prints with --json."""
        done = self.attempt(*arguments, "--json")
        assert done.returncode == 0, done.stderr
        return json.loads(done.stdout)

    def start(self, command="serve", *arguments, port=None):
        """Serve until `stop`, and return the links that the server printed."""
        port = port or self.port
        server = subprocess.Popen(
            [sys.executable, MANAGE, command, "--port", str(port), "--json", *arguments],
            env=self.environment,
            stdout=subprocess.PIPE,
            start_new_session=True,
        )
        self.servers.append(server)
        links = json.loads(server.stdout.readline())
        deadline = time.monotonic() + 90
        while True:
            try:
                with urllib.request.urlopen(f"http://127.0.0.1:{port}/healthz", timeout=30):
                    return links
            except OSError:
                assert server.poll() is None and time.monotonic() < deadline, "the server did not start"
                time.sleep(0.05)

    def stop(self):
        """With no warning, as a power cut would."""
        while self.servers:
            server = self.servers.pop()
            if sys.platform == "win32":
                server.kill()  # its workers follow it
            else:
                os.killpg(server.pid, signal.SIGKILL)
            server.communicate()


def create_admin(page, setup_link):
    page.goto(setup_link)
    page.get_by_label("Username").fill("admin")
    page.get_by_label("Password", exact=True).fill(PASSWORD)
    page.get_by_label("Password again").fill(PASSWORD)
    page.get_by_role("button", name="Create the account").click()
    page.get_by_role("heading", name="Studies").wait_for()


@pytest.fixture
def installation(tmp_path):
    installation = Installation(tmp_path / "home")
    yield installation
    installation.stop()


@contextmanager
def running_chromium():
    installed = next(filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"])), None)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=installed)
        yield browser
        browser.close()


@pytest.fixture(scope="module")
def chromium():
    """For one module at a time: Django's ORM refuses to run while Playwright's event loop does."""
    with running_chromium() as browser:
        yield browser


@pytest.fixture
def new_page(chromium):
    """Opens pages that share no cookies. A script error or a breach of the content policy fails the test."""
    contexts, faults = [], []

    def open_page(**options):
        contexts.append(chromium.new_context(**options))
        page = contexts[-1].new_page()
        page.set_default_timeout(60_000)
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.on("console", lambda note: "Content Security Policy" in note.text and faults.append(note.text))
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert not faults
