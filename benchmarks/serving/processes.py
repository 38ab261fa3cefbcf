import os
import signal
import socket
import sqlite3
import subprocess
import time
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from pathlib import Path

from benchmarks.serving.browser import HOST, Failure

CHECKOUT = Path(__file__).resolve().parents[2]
START_SECONDS = 90


def free_port() -> int:
    with socket.create_server((HOST, 0)) as probe:
        return int(probe.getsockname()[1])


def environment(**variables: str) -> dict[str, str]:
    """Without whatever would point a server at someone's own data."""
    theirs = ("SIMVAL_", "DATABASE_URL", "DJANGO_", "OTREE_")
    return {name: value for name, value in os.environ.items() if not name.startswith(theirs)} | variables


def run(command: Sequence[object], variables: dict[str, str], folder: Path = CHECKOUT) -> str:
    done = subprocess.run(list(map(str, command)), env=variables, cwd=folder, capture_output=True, text=True)
    if done.returncode:
        raise Failure(f"{' '.join(map(str, command[:4]))} failed:\n{done.stderr}")
    return done.stdout


@contextmanager
def serving(
    command: Sequence[object], variables: dict[str, str], port: int, log: Path, folder: Path = CHECKOUT
) -> Iterator[None]:
    """A process group of its own lets the server be stopped with all that it started."""
    with log.open("w") as output:
        server = subprocess.Popen(
            list(map(str, command)), env=variables, cwd=folder, stdout=output, stderr=output, process_group=0
        )
    try:
        deadline = time.monotonic() + START_SECONDS
        while not _listening(port):
            if server.poll() is not None or time.monotonic() > deadline:
                raise Failure(f"A server did not start:\n{log.read_text()}")
            time.sleep(0.1)
        yield
    finally:
        if server.poll() is None:
            os.killpg(server.pid, signal.SIGKILL)
        server.wait()


def column(database: Path, query: str) -> list[str]:
    with closing(sqlite3.connect(database)) as connection:
        return [value for (value,) in connection.execute(query)]


def _listening(port: int) -> bool:
    with socket.socket() as probe:
        return probe.connect_ex((HOST, port)) == 0
