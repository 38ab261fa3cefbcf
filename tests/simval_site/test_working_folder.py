"""simval is started in a modeller's folder, whose own Python files must never be run."""

import subprocess
import sys

import pytest

from simval_site.evidence.bundle.verify_subprocess import verify_in_subprocess
from tests.support.bundles import FROZEN
from tests.support.live import MANAGE


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    (folder := tmp_path / "model").mkdir()
    for name in "analysis", "reviews", "random", "signal":
        (folder / f"{name}.py").write_text(f"open('ran-{name}', 'w').close()")
    monkeypatch.chdir(folder)
    yield
    assert not list(folder.glob("ran-*"))


def test_a_bundle_check():
    assert verify_in_subprocess(FROZEN).agrees


def test_the_servers_workers(installation):
    assert installation.start()["url"] == installation.url


def test_python_m(installation):
    environment = installation.environment | {"PYTHONPATH": str(MANAGE.parent)}
    done = subprocess.run(
        [sys.executable, "-m", "simval_site", "--version"], env=environment, capture_output=True
    )
    assert done.stdout.startswith(b"simval "), done.stderr


def test_a_job(installation):
    script = """
import time
from analysis.features.jobs.running import run_task
from analysis.features.datasets.holding_back import hold_back
from analysis.models import Job, Study
study = Study.objects.create(name="Ward", slug="ward")
arguments = {"dataset_id": 1, "number": 1, "at_random": False, "by": "tests"}
run_task(study, hold_back, arguments, title="Work", back_url="/", long=True)
while not Job.objects.get().failure:
    time.sleep(0.1)
print(Job.objects.get().failure)
"""
    assert installation.attempt("migrate").returncode == 0
    said = installation.attempt("shell", "--no-imports", "--command", script)
    # The task’s own refusal, so it was found and run.
    assert "This dataset has been discarded" in said.stdout, said.stdout + said.stderr
