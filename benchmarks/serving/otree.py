"""The same study in oTree, in production mode, from an environment of its own."""

import os
import shutil
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from urllib.request import ProxyHandler, Request, build_opener

import platformdirs

from benchmarks.serving.browser import HOST
from benchmarks.serving.experts import Expert, check_stored
from benchmarks.serving.processes import column, environment, free_port, run, serving

STUDY = Path(__file__).parent / "otree_study"
VERSION = "6.0.15"  # which pins its own dependencies


def install_otree() -> Path:
    """The folder of its commands."""
    folder = platformdirs.user_cache_path("simval-benchmarks") / f"otree-{VERSION}"
    if not (folder / "bin" / "otree").exists():
        run([sys.executable, "-m", "venv", "--clear", folder], environment())
        run([folder / "bin" / "pip", "install", f"otree=={VERSION}"], environment())
    return folder / "bin"


@contextmanager
def otree(home: Path, report: str, experts: int) -> Iterator[list[Expert]]:
    """It is given a report ready drawn, so it has less to do than simval."""
    commands, port = install_otree(), free_port()
    shutil.copytree(STUDY, home)
    (home / "_static").mkdir()
    (home / "report.html").write_text(report)
    variables = environment(OTREE_PRODUCTION="1", PATH=f"{commands}{os.pathsep}{os.environ['PATH']}")
    database = home / "db.sqlite3"
    with serving([commands / "otree", "prodserver", f"{HOST}:{port}"], variables, port, home / "log", home):
        session = f'{{"session_config_name": "judging", "num_participants": {experts}}}'.encode()
        request = Request(f"http://{HOST}:{port}/api/sessions", session, {"Content-Type": "application/json"})
        build_opener(ProxyHandler({})).open(request, timeout=120).close()
        codes = column(database, "SELECT code FROM otree_participant")
        panel = [Expert(port, f"/InitializeParticipant/{code}") for code in codes]
        yield panel
    check_stored(panel, column(database, "SELECT comment FROM judging_player WHERE comment IS NOT NULL"))
