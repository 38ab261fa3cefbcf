import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from benchmarks.serving.browser import HOST
from benchmarks.serving.experts import Expert, check_stored
from benchmarks.serving.processes import column, environment, free_port, run, serving

SITE = "benchmarks.serving.floor_site"


@contextmanager
def floor(home: Path, threads: int, experts: int) -> Iterator[dict[str, list[Expert]]]:
    """Experts for each of its two views."""
    home.mkdir()
    port, variables = free_port(), environment(FLOOR_HOME=str(home))
    run([sys.executable, "-m", SITE], variables)
    options = f"--interface wsgi --no-ws --host {HOST} --port {port} --blocking-threads {threads}".split()
    panels = {view: [Expert(port, f"/{view}/") for _ in range(experts)] for view in ("single", "pair")}
    with serving(
        [sys.executable, "-m", "granian", *options, f"{SITE}:application"], variables, port, home / "log"
    ):
        yield panels
    stored = column(home / "simval.sqlite3", "SELECT comment FROM floor_answer")
    check_stored([*panels["single"], *panels["pair"]], stored)
