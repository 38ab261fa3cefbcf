"""Verifying an upload in a process of its own. A job will not do, since it needs a study."""

import subprocess
from pathlib import Path

import msgspec

from analysis.errors import InputError
from analysis.features.jobs.child_processes import start_module
from simval_site.evidence.bundle.verifying.outcome import Verification

MOST_SECONDS = 600
GAVE_UP = "This bundle is too much to verify here. Use the command `simval verify` or `simval load`."


def verify_in_subprocess(path: Path) -> Verification:
    with start_module("simval_site", "verify", "--json", str(path), stdout=subprocess.PIPE) as verifier:
        try:
            return msgspec.json.decode(verifier.communicate(timeout=MOST_SECONDS)[0], type=Verification)
        except (subprocess.TimeoutExpired, msgspec.DecodeError) as error:
            verifier.kill()
            raise InputError(GAVE_UP) from error
