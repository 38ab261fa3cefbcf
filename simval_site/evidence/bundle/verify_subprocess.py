"""Verifying an upload in a process of its own. A job will not do, since it needs a study."""

import os
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

import msgspec

from analysis.errors import InputError
from simval_site.evidence.bundle.verifying.outcome import Verification

MOST_SECONDS = 600
GAVE_UP = "This bundle is too much to verify here. Use the command `simval verify` or `simval load`."


def verify_in_subprocess(path: Path) -> Verification:
    command = [sys.executable, "-m", "simval_site", "verify", "--json", str(path)]
    with subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE) as verifier:
        with suppress(AttributeError, OSError):  # experts' requests come first, where the system allows
            os.setpriority(os.PRIO_PROCESS, verifier.pid, 19)
        try:
            return msgspec.json.decode(verifier.communicate(timeout=MOST_SECONDS)[0], type=Verification)
        except (subprocess.TimeoutExpired, msgspec.DecodeError) as error:
            verifier.kill()
            raise InputError(GAVE_UP) from error
