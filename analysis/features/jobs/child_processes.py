"""Starting another Python process: behind the experts in priority, and deaf to the working folder.

A modeller's folder may well hold an `analysis.py` or a `random.py`, which Python would run in place of ours.
"""

import os
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

ROOT = Path(__file__).resolve().parents[3]  # the folder that holds simval's packages
LOWEST_PRIORITY = 19


def import_path() -> list[str]:
    """This process's, without the working folder unless simval itself is there."""
    working = Path.cwd().resolve()
    folders = [Path(entry).resolve() for entry in sys.path]
    kept = [folder for folder in folders if folder != working or folder == ROOT]
    return [str(folder) for folder in (kept if ROOT in kept else [*kept, ROOT])]


def import_variables() -> dict[str, str]:
    return {"PYTHONSAFEPATH": "1", "PYTHONPATH": os.pathsep.join(import_path())}


def start_module(module: str, *arguments: str, stdout: int | None = None) -> subprocess.Popen[bytes]:
    one_core = {"OPENBLAS_NUM_THREADS": "1"}
    flags = 0
    if sys.platform == "win32":
        flags = subprocess.IDLE_PRIORITY_CLASS
    child = subprocess.Popen(
        [sys.executable, "-m", module, *arguments],
        stdin=subprocess.DEVNULL,
        stdout=stdout,
        env=one_core | dict(os.environ) | import_variables(),
        creationflags=flags,
    )
    if sys.platform != "win32":
        with suppress(OSError):  # it has already ended
            os.setpriority(os.PRIO_PROCESS, child.pid, LOWEST_PRIORITY)
    return child
