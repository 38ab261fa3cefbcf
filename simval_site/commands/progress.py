"""A line on the terminal that shows that long work is going on. A pipe or a log gets nothing."""

import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

QUIET_SECONDS = 1.0  # work that ends sooner shows nothing
TICK_SECONDS = 0.25
WIDTH = 60

_stage = "Working"


def announce(stage: str) -> None:
    """Names what is being done now, such as "Reading runs.csv"."""
    global _stage
    _stage = stage


@contextmanager
def progress_line() -> Iterator[None]:
    """The line is on standard error, and is wiped before anything else is printed."""
    if not sys.stderr.isatty():
        yield
        return
    done = threading.Event()
    painter = threading.Thread(target=_paint, args=(done,), daemon=True)
    painter.start()
    try:
        yield
    finally:
        done.set()
        painter.join()


def _paint(done: threading.Event) -> None:
    started = time.monotonic()
    if done.wait(QUIET_SECONDS):
        return
    while True:
        line = f"{_stage[: WIDTH - 12]}... {time.monotonic() - started:.0f} s"
        print(f"\r{line:<{WIDTH}}", end="", file=sys.stderr, flush=True)
        if done.wait(TICK_SECONDS):
            break
    print(f"\r{'':<{WIDTH}}\r", end="", file=sys.stderr, flush=True)
